// The current step's graphs, with their legend and sentence, as a file.

import { download } from "../dom.js";
import { boxOf, textWidth } from "../graph/geometry.js";
import { drawSample, drawScene } from "../graph/glyphs.js";
import { canvasPen, toSvg, toTikz } from "../graph/pens.js";

/**
 * @typedef {object} Picture
 * @property {import("../graph/view.js").GraphView[]} views
 * @property {Trace["sets"][string][]} legend
 * @property {string} caption
 * @property {Palette} palette
 */

const MOST_PIXELS_A_SIDE = 6000;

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
function compose({ views, legend, caption, palette }) {
  const boxes = views.map((view) => boxOf(view.scene, view.routes));
  const height = Math.max(...boxes.map((box) => box.height));
  const width = Math.max(
    520,
    boxes.reduce((sum, box) => sum + box.width + 30, 0),
  );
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
    let left = (width - boxes.reduce((sum, box) => sum + box.width + 30, -30)) / 2;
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
