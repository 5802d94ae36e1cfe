// The parts of the server's answers that the page reads. The server's openapi.yaml describes them.

type Series = (number | null)[];

interface Belief { low: number; median: number; high: number }

interface Place { id: string; x: number; y: number }

interface Link {
  id: string;
  from?: string;
  to?: string;
  load: number;
  granted: number;
  traffic?: number;
  price: number;
  atLeast: number | null;
  belief: Belief;
  capacity?: number;
}

interface Flow {
  id: string;
  route: string[];
  weight: number;
  group?: string;
  unit?: string;
  rate: number;
  reported?: number;
  signal?: "clear" | "congested" | "unknown";
  listen?: number;
  direction?: "up" | "down";
  target?: string;
  got?: number;
  connections?: number;
  waiting?: number;
  refused?: number;
  paused?: boolean;
  pausedUntil?: string;
}

interface View {
  round: number;
  flowCount: number;
  units: boolean;
  nodes: Place[];
  links: Link[];
  flows: Flow[];
  metrics?: Record<string, number | null>;
}

interface LinkPast {
  low: Series;
  median?: Series;
  high: Series;
  load: Series;
  traffic?: Series;
  capacity?: Series;
  recorded?: Record<string, Series>;
}

interface Past {
  rounds: number[];
  openSeconds: number;
  links: Record<string, LinkPast>;
  metrics?: Record<string, Series>;
  recorded?: Record<string, Series>;
}

interface ServiceEvent { round: number; kind: string; type: "swap" | "fallback" | "fault" | "mode"; service: string; reason: string }

interface NetworkStatus {
  id: string;
  roundSeconds: number;
  simulated: boolean;
  paused: boolean;
  placement: string;
  services: Record<string, { running: string | null; problem: string | null }>;
  lastChoices?: Record<string, string>;
  fileError?: string;
  problems: string[];
  events: ServiceEvent[];
  findingCount: number;
  findings: { type: string; text: string }[];
}

interface PluginFile { file: string; state: string; services: string[]; problem: string | null }

interface Status { networks: NetworkStatus[]; plugins: PluginFile[]; problems: string[] }

interface Setting { name: string; type: string; default?: string; description?: string; options?: string[] }

interface Offer { name: string; summary?: string; settings: Setting[] }

type Catalog = Record<string, Offer[]>;

// The build copies uPlot beside the page.
declare module "*/uPlot.esm.js" {
  import uPlot from "uplot";
  export default uPlot;
}
