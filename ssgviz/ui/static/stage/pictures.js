// The current step as a file: its graphs, the latest rows of its table, the legend and the sentence.

import { download } from "../dom.js";
import { boxOf, textWidth } from "../graph/geometry.js";
import { drawSample, drawScene } from "../graph/glyphs.js";
import { canvasPen, toSvg, toTikz } from "../graph/pens.js";
import { shadeOf } from "./heatmap.js";

/**
 * @typedef {object} Picture
 * @property {import("../graph/view.js").GraphView[]} views
 * @property {Trace["sets"][string][]} legend
 * @property {import("./table.js").TableView} table
 * @property {string} caption
 * @property {Palette} palette
 */

const MOST_PIXELS_A_SIDE = 6000;
const MOST_ROWS = 24;
const MOST_COLUMNS = 121;
const ROW = 24;

/**
 * The rows written last, to stand beside the graph. A table too wide for a page is left out.
 * @param {Picture} picture
 */
function tablePart({ table: { table, marks, root }, palette }) {
  if (!table || !marks?.filled || !root.offsetWidth || table.columns.length > MOST_COLUMNS) return null;
  const { columns } = table;
  const end = Math.min(marks.filled, Math.max(MOST_ROWS, (marks.cells[0]?.[0] ?? marks.filled) + 1));
  const first = Math.max(0, end - MOST_ROWS);
  const rows = table.rows.slice(first, end);
  const labels = Math.max(...rows.map((row) => textWidth(row.label, 14))) + 14;
  const cell = Math.max(8, Math.min(30, 700 / columns.length));
  const every = Math.ceil((Math.max(...columns.map((text) => textWidth(text, 12))) + 6) / cell);
  /** @type {(pen: Pen, left: number) => void} */
  function draw(pen, left) {
    /** @type {(row: number, column: number, span: number, paint: Paint) => void} */
    function box(row, column, span, paint) {
      const [x, y] = [left + labels + column * cell + 1, (row - first + 1) * ROW + 9];
      const corners = [
        [0, 0],
        [span * cell - 2, 0],
        [span * cell - 2, ROW - 2],
        [0, ROW - 2],
      ];
      if (row >= first && row < end)
        pen.path(
          corners.map(([dx, dy]) => ({ x: x + dx, y: y + dy })),
          paint,
          true,
        );
    }
    const lettering = { size: 12, color: palette.muted };
    columns.forEach(
      (text, i) => i % every || pen.text({ x: left + labels + (i + 0.5) * cell, y: 20 }, text, lettering),
    );
    rows.forEach((row, i) => {
      pen.text({ x: left, y: (i + 1.5) * ROW + 8 }, row.label, { size: 14, color: palette.ink, start: true });
      box(first + i, 0, columns.length, { fill: palette.panel });
      const last = first + i === (marks?.filled ?? 0) - 1 ? (marks?.cursor ?? Infinity) : Infinity;
      for (const column of row.cells)
        if (column <= last) box(first + i, column, 1, { fill: palette[shadeOf(row)] });
    });
    for (const row of marks?.read ?? [])
      box(row, 0, columns.length, { stroke: palette.violet, dashed: true });
    for (const row of marks?.written ?? [])
      box(row, 0, columns.length, { stroke: palette.amber, width: 2.5 });
    for (const [row, column] of marks?.cells ?? []) box(row, column, 1, { stroke: palette.ink, width: 3 });
  }
  return { width: labels + cell * columns.length + 20, height: (rows.length + 1) * ROW + 8, draw };
}

/** @type {(text: string, width: number, size: number) => string[]} */
function wrap(text, width, size) {
  const lines = [""];
  for (const word of text.split(" ")) {
    if (lines.at(-1) && textWidth(`${lines.at(-1)} ${word}`, size) > width) lines.push(word);
    else lines.push(`${lines.pop()} ${word}`.trim());
  }
  return lines;
}

/**
 * The scenes side by side at one height, with the legend and then the caption beneath.
 * @param {Picture} picture
 */
function compose(picture) {
  const { views, legend, caption, palette } = picture;
  const table = tablePart(picture);
  const boxes = views.map((view) => boxOf(view.scene, view.routes));
  const height = Math.max(table?.height ?? 0, ...boxes.map((box) => box.height));
  const taken = boxes.reduce((sum, box) => sum + box.width + 30, table?.width ?? 0);
  const width = Math.max(520, taken);
  const size = Math.max(16, width / 55);
  let [x, y] = [34, height + 44];
  const entries = legend.map(({ label, style }) => {
    const length = textWidth(label, size) + 76;
    if (x > 34 && x + length > width + 30) [x, y] = [34, y + 58];
    x += length;
    return { label, style, at: { x: x - length, y } };
  });
  const lines = wrap(caption, width - 24, size);
  const captionTop = y + (legend.length ? 48 : 0);
  /** @param {Pen} pen */
  function draw(pen) {
    let left = (width - taken + 30) / 2;
    views.forEach(({ scene, routes, marks }, i) => {
      const [dx, dy] = [left - boxes[i].left, 8 + (height - boxes[i].height) / 2 - boxes[i].top];
      /** @type {<P extends Point>(point: P) => P} */
      const moved = (point) => ({ ...point, x: point.x + dx, y: point.y + dy });
      const movedRoutes = routes.map(({ from, via, to }) => ({
        from: moved(from),
        via: moved(via),
        to: moved(to),
      }));
      drawScene(pen, { ...scene, nodes: scene.nodes.map(moved) }, movedRoutes, marks, palette);
      left += boxes[i].width + 30;
    });
    table?.draw(pen, left);
    const lettering = { size, color: palette.ink, start: true };
    for (const { label, style, at } of entries) {
      drawSample(pen, at, style, palette);
      pen.text({ x: at.x + 32, y: at.y }, label, lettering);
    }
    lines.forEach((line, i) => pen.text({ x: 12, y: captionTop + i * size * 1.35 }, line, lettering));
  }
  return { box: { left: 0, top: 0, width, height: captionTop + lines.length * size * 1.35 }, draw };
}

/**
 * @param {"PNG" | "SVG" | "TikZ"} format
 * @param {Picture} picture
 * @param {string} name
 */
export function savePicture(format, picture, name) {
  // TikZ gets no caption: a LaTeX figure brings its own, and the sentence's symbols need more packages.
  const { box, draw } = compose(format === "TikZ" ? { ...picture, caption: "" } : picture);
  if (format === "TikZ") return download(`${name}.tex`, new Blob([toTikz(draw)], { type: "text/x-tex" }));
  /** @param {Pen} pen */
  function onPaper(pen) {
    const corners = [
      [0, 0],
      [box.width, 0],
      [box.width, box.height],
      [0, box.height],
    ];
    pen.path(
      corners.map(([x, y]) => ({ x, y })),
      { fill: picture.palette.paper },
      true,
    );
    draw(pen);
  }
  if (format === "SVG")
    return download(`${name}.svg`, new Blob([toSvg(box, onPaper)], { type: "image/svg+xml" }));
  const scale = Math.min(3, MOST_PIXELS_A_SIDE / Math.max(box.width, box.height));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: box.width * scale,
    height: box.height * scale,
  });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(scale, scale);
  onPaper(canvasPen(context));
  canvas.toBlob((blob) => blob && download(`${name}.png`, blob));
}
