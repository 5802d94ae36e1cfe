// A uPlot chart by round that follows its element's width and marks swaps.
import { html, render } from "./dom.js";
import { number } from "./format.js";
import uPlot from "./uplot/uPlot.esm.js";

/** @typedef {{element: HTMLElement, caption: HTMLElement, plot: ReturnType<typeof chart>}} Figure */

const style = getComputedStyle(document.documentElement);

/** @param {string} name */
export const colour = (name) => style.getPropertyValue("--" + name).trim();

const MARK = 6;
const ROUND_STEPS = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));

/**
 * @param {HTMLElement} element
 * @param {number} height
 * @param {uPlot.Series[]} series
 * @param {uPlot.Band[]} bands
 */
export function chart(element, height, series, bands = []) {
  /** @type {number[]} */
  let swaps = [];
  /** @type {[number, number]} */
  let range = [0, 1];
  /** @type {uPlot.Series} */
  const usual = { width: 1.5, points: { show: (self) => self.data[0].length === 1 } };
  const axis = { stroke: colour("faint"), font: "11px system-ui", ticks: { show: false }, grid: { stroke: "#eef1f4", width: 1 } };
  const plot = new uPlot(
    {
      width: element.clientWidth,
      height,
      legend: { show: false },
      cursor: { show: false },
      padding: [MARK + 2, 12, 0, 0],
      scales: {
        x: { time: false, range: (_, first, last) => [first, Math.max(last, first + 10)] },
        y: { range: () => range },
      },
      axes: [
        { ...axis, size: 22, gap: 2, incrs: ROUND_STEPS },
        { ...axis, size: 46, gap: 2, space: 24, values: (_, ticks) => ticks.map((tick) => number(tick, 4)) },
      ],
      series: [{}, ...series.map((line) => ({ ...usual, ...line }))],
      bands,
      hooks: { drawAxes: [(self) => markSwaps(self, swaps)] },
    },
    [[], ...series.map(() => [])],
    element,
  );
  const resizer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height }));
  resizer.observe(element);
  return {
    /**
     * @param {number[]} rounds
     * @param {Series[]} columns
     * @param {number[]} swapRounds
     * @param {Series} fitted the values that the vertical scale must show; the others may run off it
     */
    show(rounds, columns, swapRounds, fitted) {
      swaps = swapRounds;
      range = padded(fitted.filter((value) => value != null));
      plot.setData([rounds, ...columns]);
    },
    destroy() {
      resizer.disconnect();
      plot.destroy();
    },
  };
}

/**
 * Fills an element with captioned charts. They are made anew only when their key changes.
 * @param {HTMLElement} grid
 * @returns {(key: unknown, length: number, make: (element: HTMLElement) => Figure["plot"]) => Figure[]}
 */
export function chartGrid(grid) {
  /** @type {Figure[]} */
  let figures = [];
  return (key, length, make) => {
    render(grid, key, () => {
      figures.forEach((old) => old.plot.destroy());
      figures = Array.from({ length }, () => {
        const [caption, area] = [html("figcaption"), html("div", { className: "plot" })];
        return { element: html("figure", { tabIndex: -1 }, caption, area), caption, plot: make(area) };
      });
      return figures.map((figure) => figure.element);
    });
    return figures;
  };
}

/**
 * The first position that is worth scaling to. At the start, uncertainty and errors are many times
 * what they become, and would squeeze all later rounds into a flat line. Half of the rounds stay.
 * @param {Series} spreads
 */
export function afterLearning(spreads) {
  const half = Math.floor(spreads.length / 2);
  const usual = Math.max(...spreads.slice(half).map(Number));
  return Math.min(half, Math.max(0, spreads.findIndex((spread) => spread != null && spread <= 2 * usual)));
}

/**
 * @param {number[]} values
 * @returns {[number, number]}
 */
function padded(values) {
  if (values.every((value) => value === 0)) return [0, 1];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(0.12 * (high - low), 0.01 * Math.max(-low, high), 1e-15);
  return [low < 0 ? low - margin : Math.max(0, low - margin), high + margin];
}

/**
 * A small triangle above the plot, so that no line is covered.
 * @param {uPlot} plot
 * @param {number[]} rounds
 */
function markSwaps(plot, rounds) {
  const { min = 0, max = 0 } = plot.scales.x;
  const [size, top] = [MARK * devicePixelRatio, plot.bbox.top];
  const marks = new Path2D();
  for (const round of rounds.filter((round) => round >= min && round <= max)) {
    const x = plot.valToPos(round, "x", true);
    marks.moveTo(x, top);
    marks.lineTo(x - 0.7 * size, top - size);
    marks.lineTo(x + 0.7 * size, top - size);
  }
  plot.ctx.save();
  plot.ctx.fillStyle = colour("swap");
  plot.ctx.fill(marks);
  plot.ctx.restore();
}
