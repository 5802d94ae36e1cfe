// A uPlot chart by round that follows its element's width and marks swaps.
import { number } from "./dom.js";
import uPlot from "./uplot/uPlot.esm.js";

const style = getComputedStyle(document.documentElement);
export const colour = (name) => style.getPropertyValue("--" + name).trim();

const ROUND_STEPS = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));

export function chart(element, height, series, bands = []) {
  let swaps = [];
  const axis = { stroke: colour("faint"), font: "11px system-ui", ticks: { show: false }, grid: { stroke: "#eef1f4", width: 1 } };
  const plot = new uPlot(
    {
      width: element.clientWidth,
      height,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: (_, first, last) => [first, Math.max(last, first + 10)] } },
      axes: [
        { ...axis, size: 22, gap: 2, incrs: ROUND_STEPS },
        { ...axis, size: 46, gap: 2, space: 24, values: (_, ticks) => ticks.map((tick) => number(tick, 4)) },
      ],
      series: [{}, ...series.map((line) => ({ width: 1.5, points: { show: (self) => self.data[0].length === 1 }, ...line }))],
      bands,
      hooks: { draw: [(self) => markSwaps(self, swaps)] },
    },
    [[], ...series.map(() => [])],
    element,
  );
  const resizer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height }));
  resizer.observe(element);
  return {
    show(columns, swapRounds) {
      swaps = swapRounds;
      plot.setData(columns);
    },
    destroy() {
      resizer.disconnect();
      plot.destroy();
    },
  };
}

function markSwaps(plot, rounds) {
  const { min, max } = plot.scales.x;
  plot.ctx.fillStyle = colour("swap");
  for (const round of rounds.filter((round) => round >= min && round <= max)) {
    plot.ctx.fillRect(plot.valToPos(round, "x", true) - 1, plot.bbox.top, 2, plot.bbox.height);
  }
}
