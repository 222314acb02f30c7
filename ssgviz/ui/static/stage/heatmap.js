// One tile of a DP table, drawn by Plotly.

import { FONT } from "../graph/pens.js";

const MOST_NUMBERED_CELLS = 1500;
const SHADES = /** @type {const} */ (["panel", "accent", "muted", "green", "halo"]);
const TRIMMED = SHADES.indexOf("halo");

/** @param {Row} row */
export const shadeOf = ({ label }) =>
  label.startsWith("R⁺") ? "accent" : label.startsWith("R⁻") ? "muted" : "green";

/**
 * @param {import("./table.js").TableView} view
 * @param {Row[]} rows
 * @param {string[]} columns
 * @param {{row: number, column: number}} tile where its first cell lies in the table
 * @param {boolean} numbered whether a cell has room for its total
 */
export function drawHeatmap({ plot, palette, size }, rows, columns, tile, numbered) {
  const shades = SHADES.map((name) => palette[name]);
  const text = {
    x: /** @type {number[]} */ ([]),
    y: /** @type {number[]} */ ([]),
    text: /** @type {string[]} */ ([]),
  };
  /** @type {string[]} */
  const color = [];
  const z = rows.map((row, y) => {
    const line = columns.map(() => 0);
    const shade = SHADES.indexOf(shadeOf(row));
    for (const [cells, value] of /** @type {[number[], number][]} */ ([
      [row.cells, shade],
      [row.trimmed ?? [], TRIMMED],
    ])) {
      for (const x of cells.map((cell) => cell - tile.column).filter((x) => x >= 0 && x < columns.length)) {
        line[x] = value;
        if ((!numbered && value !== TRIMMED) || color.length > MOST_NUMBERED_CELLS) continue;
        text.x.push(x);
        text.y.push(y);
        text.text.push(value === TRIMMED ? "×" : columns[x]);
        color.push(value === TRIMMED ? palette.red : palette.paper);
      }
    }
    return line;
  });
  const colorscale = shades.map((shade, i) => [i / (shades.length - 1), shade]);
  const textfont = { family: FONT, size: size.height * 0.56, color, weight: 600 };
  const gap = size.width > 9 ? 2 : 1;
  Object.assign(plot.style, {
    top: `${tile.row * size.height}px`,
    left: `${tile.column * size.width}px`,
  });
  // Plotly refuses a plot under 10 pixels, so one spare column is drawn and clipped.
  const span = columns.length + 1;
  Plotly.react(
    plot,
    [
      { type: "heatmap", z, zmin: 0, zmax: 4, colorscale, showscale: false, xgap: gap, ygap: 2 },
      { type: "scatter", mode: "text", ...text, textfont },
    ],
    {
      width: span * size.width,
      height: rows.length * size.height,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      xaxis: { visible: false, range: [-0.5, span - 0.5] },
      yaxis: { visible: false, range: [rows.length - 0.5, -0.5] },
      paper_bgcolor: palette.paper,
      plot_bgcolor: palette.paper,
      showlegend: false,
    },
    { staticPlot: true },
  );
}
