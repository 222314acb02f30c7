// A plot that Plotly draws once. Stepping only widens the clip round its data.

import { el, setText } from "../dom.js";
import { FONT } from "../graph/pens.js";
import { load } from "../libraries.js";

const MARGIN = { l: 52, r: 10, t: 28, b: 40 };

export class PlotView {
  /** @type {Plot | null} */
  plot = null;
  upTo = 0;
  range = [0, 1];
  #dataWidth = 0;

  /**
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(palette, signal) {
    this.palette = palette;
    this.title = el("div", { class: "ssg-heading" });
    this.chart = el("div", { class: "ssg-chart", role: "img" });
    this.frame = el("div", { class: "ssg-chart-frame" }, this.chart);
    this.root = el("div", { class: "ssg-plot" }, this.title, this.frame);
    const observer = new ResizeObserver(() => this.relayout());
    observer.observe(this.frame);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  /**
   * @param {Plot | null} plot
   * @param {number} upTo
   */
  show(plot, upTo) {
    const changed = plot !== this.plot;
    Object.assign(this, { plot, upTo });
    this.root.hidden = !plot;
    if (changed) this.relayout();
    else this.#reveal();
  }

  async relayout() {
    const { plot, palette } = this;
    if (!plot) return;
    setText(this.title, plot.title);
    this.chart.setAttribute("aria-label", `${plot.title}: ${plot.series.map((s) => s.name).join(", ")}`);
    await load("plotly");
    const { clientWidth: width, clientHeight: height } = this.frame;
    if (plot !== this.plot || width < 80 || height < 80) return;
    this.#dataWidth = width - MARGIN.l - MARGIN.r;
    const xs = plot.series.flatMap((series) => series.x);
    this.range = [Math.min(1, ...xs) - 0.4, Math.max(1, ...xs) + 0.4];
    const looks = {
      points: [{ mode: "markers", marker: { color: palette.accent, size: xs.length > 200 ? 4 : 9 } }],
      steps: [palette.green, palette.violet].map((color, i) => ({
        mode: "lines",
        line: { shape: "hv", color, width: 2.5, dash: i ? "dashdot" : "solid" },
      })),
      guide: [
        { mode: "lines", line: { color: palette.muted, width: 1.5, dash: "dot" } },
        { mode: "lines", line: { color: palette.red, width: 2, dash: "dash" } },
      ],
    };
    const traces = plot.series.map(({ name, kind, x, y }, i) => {
      const earlier = plot.series.slice(0, i).filter((other) => other.kind === kind).length;
      return { name, x, y, cliponaxis: false, ...looks[kind][earlier % looks[kind].length] };
    });
    const em = parseFloat(getComputedStyle(this.frame).fontSize);
    const axis = { gridcolor: palette.panel, linecolor: palette.line, zeroline: false };
    const whole = this.range[1] - this.range[0] < 12 ? { dtick: 1 } : {};
    await Plotly.react(
      this.chart,
      traces,
      {
        width,
        height,
        // In a narrow pane the legend takes two lines.
        margin: { ...MARGIN, t: MARGIN.t * (width < 31 * em ? 1.9 : 1), autoexpand: false },
        font: {
          family: FONT,
          color: palette.ink,
          size: em * 0.8,
        },
        xaxis: {
          ...axis,
          ...whole,
          range: this.range,
          showgrid: false,
          title: { text: plot.x_title, standoff: 4 },
        },
        yaxis: { ...axis, title: { text: plot.y_title, standoff: 4 } },
        legend: { orientation: "h", x: -0.1, y: 1, yanchor: "bottom", itemwidth: 30 },
        showlegend: true,
        paper_bgcolor: palette.paper,
        plot_bgcolor: palette.paper,
      },
      { staticPlot: true },
    );
    this.#reveal();
  }

  #reveal() {
    const [low, high] = this.range;
    const shown = Math.max(0, ((this.upTo - low) / (high - low)) * this.#dataWidth);
    const clip = `polygon(-50px -50px, ${shown}px -50px, ${shown}px 9999px, -50px 9999px) view-box`;
    this.chart.querySelectorAll(".scatterlayer .trace").forEach((trace, i) => {
      const guide = this.plot?.series.filter((series) => series.x.length)[i]?.kind === "guide";
      /** @type {SVGElement} */ (trace).style.clipPath = guide ? "" : clip;
    });
  }
}
