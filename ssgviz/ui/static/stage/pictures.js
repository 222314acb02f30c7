// The current step as a file: its graphs, its table or figure, the legend and the sentence.

import { download } from "../dom.js";
import { textWidth } from "../graph/geometry.js";
import { drawSample, drawScene } from "../graph/glyphs.js";
import { drawNotes } from "../graph/notes.js";
import { canvasPen, drawBox, moved, toSvg } from "../graph/pens.js";
import { toTikz } from "../graph/tikz.js";
import { drawTable, sizesOf } from "../table/drawing.js";
import { paletteOf } from "../theme.js";
import { drawFigure } from "./figure.js";

/** @typedef {{width: number, height: number, draw: (pen: Pen) => void}} Part */

const MOST_PIXELS_A_SIDE = 6000;
const MOST_LINES = 30;
const GAP = 24;
const TITLE = 28;

/** @type {(parts: Part[], along: "width" | "height") => Part} Parts side by side, or one under another. */
function joined(parts, along) {
  const across = along === "width" ? "height" : "width";
  const size = { width: 0, height: 0 };
  size[along] = parts.reduce((sum, part) => sum + part[along] + GAP, -GAP);
  size[across] = Math.max(...parts.map((part) => part[across]));
  /** @param {Pen} pen */
  function draw(pen) {
    let start = 0;
    for (const part of parts) {
      const centred = (size[across] - part[across]) / 2;
      part.draw(moved(pen, along === "width" ? { x: start, y: centred } : { x: centred, y: start }));
      start += part[along] + GAP;
    }
  }
  return { ...size, draw };
}

/** @type {(title: string, part: Part, palette: Palette) => Part} */
const titled = (title, { width, height, draw }, palette) => ({
  width: Math.max(width, textWidth(title, 16) + 8),
  height: height + TITLE,
  draw(pen) {
    pen.text({ x: 8, y: TITLE / 2 }, title, { size: 16, color: palette.ink, bold: true, align: "start" });
    draw(moved(pen, { x: 0, y: TITLE }));
  },
});

/** @type {(view: import("../graph/view.js").GraphView, palette: Palette) => Part} */
function graphPart({ scene, plan, marks, tags }, palette) {
  const { left, top, width, height } = plan.box;
  /** @param {Pen} pen */
  function draw(pen) {
    const shifted = moved(pen, { x: -left, y: 8 - top });
    drawScene(shifted, scene, plan, marks, palette);
    drawNotes(shifted, scene, plan, marks, tags, palette);
  }
  return { width, height: height + 8, draw };
}

/** @type {(view: import("../table/view.js").TableView, palette: Palette) => Part[]} The lines round the step's row. */
function tablePart({ table, marks, lines: all }, palette) {
  if (!table || !marks?.filled) return [];
  const width = table.columns.length > 30 ? 900 : 560;
  const sizes = sizesOf(table, width, 15);
  sizes.cell = Math.min(sizes.cell, (width - sizes.labels - sizes.gutter) / table.columns.length);
  const written = all.filter((line) => line.row < marks.filled);
  const subject = written.findLastIndex((line) => line.row === (marks.cells[0]?.[0] ?? marks.filled - 1));
  const end = Math.max(MOST_LINES, subject + 1);
  const lines = written.slice(end - MOST_LINES, end);
  const view = { left: 0, top: 0, width, height: (lines.length + 1) * sizes.line };
  const draw = (/** @type {Pen} */ pen) => drawTable(pen, { table, marks, lines, sizes, palette }, view);
  return [titled(table.title, { ...view, draw }, palette)];
}

/** @type {(view: import("./figure.js").FigureView, palette: Palette) => Part[]} */
const figurePart = ({ figure, beat }, palette) =>
  figure
    ? [titled(figure.title, { ...figure, draw: (pen) => drawFigure(pen, figure, beat, palette) }, palette)]
    : [];

/** @type {(legend: import("./scenes.js").Entry[], caption: string, width: number, palette: Palette) => Part} */
function footer(legend, caption, width, palette) {
  const size = Math.max(16, width / 55);
  let [x, y] = [34, 26];
  const entries = legend.map((entry) => {
    const length = textWidth(entry.label, size) + 76;
    if (x > 34 && x + length > width + 30) [x, y] = [34, y + 58];
    x += length;
    return { ...entry, at: { x: x - length, y } };
  });
  const lines = caption ? [""] : [];
  for (const word of caption.split(" ").filter(Boolean)) {
    if (lines.at(-1) && textWidth(`${lines.at(-1)} ${word}`, size) > width - 24) lines.push(word);
    else lines.push(`${lines.pop()} ${word}`.trim());
  }
  const top = legend.length ? y + 48 : size;
  /** @param {Pen} pen */
  function draw(pen) {
    const lettering = /** @type {const} */ ({ size, color: palette.ink, align: "start" });
    for (const { label, at, ...look } of entries) {
      drawSample(pen, at, look, palette);
      pen.text({ x: at.x + 32, y: at.y }, label, lettering);
    }
    lines.forEach((line, i) => pen.text({ x: 12, y: top + i * size * 1.35 }, line, lettering));
  }
  return { width, height: top + lines.length * size * 1.35, draw };
}

/** @type {(format: "PNG" | "SVG" | "TikZ", stage: import("./stage.js").Stage) => void} */
export function savePicture(format, { root, scenes, table, figure, sentence, player }) {
  const [palette, name, forLatex] = [paletteOf(root, true), `step-${player.index + 1}`, format === "TikZ"];
  const graphs = scenes.shown.map((_, i) => graphPart(scenes.views[i], palette));
  const data = [...figurePart(figure, palette), ...tablePart(table, palette)];
  // A page is tall, and a LaTeX figure brings its own caption.
  const parts = [joined(graphs, "width"), ...(data.length ? [joined(data, "height")] : [])];
  const body = joined(parts, forLatex ? "height" : "width");
  const caption = forLatex ? "" : (sentence.textContent ?? "");
  const whole = joined(
    [body, footer(scenes.entries(), caption, Math.max(520, body.width), palette)],
    "height",
  );
  const box = { left: 0, top: 0, width: whole.width, height: whole.height };
  if (forLatex) return download(`${name}.tex`, new Blob([toTikz(box, whole.draw)], { type: "text/x-tex" }));
  /** @param {Pen} pen */
  function onPaper(pen) {
    drawBox(pen, box, { fill: palette.paper });
    whole.draw(pen);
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
