// A figure that Python has composed: an argument's picture, or a chart. Stepping only shows and hides shapes.

import { el, setText } from "../dom.js";
import { drawArc } from "../graph/glyphs.js";
import { drawBox, svgElement, svgPen, svgRoot } from "../graph/pens.js";
import { prefersStillness, tint } from "../theme.js";
import { grouped } from "./chips.js";

const ARRIVAL = { duration: 450, easing: "ease-out" };
const MOST_ARRIVING = 150;

/** @type {(shape: Shape, beat: number) => boolean} */
const isShown = ({ since = -Infinity, until = Infinity }, beat) => since <= beat && beat < until;

/** @type {(pen: Pen, shape: Shape, palette: Palette) => void} */
function drawShape(pen, shape, palette) {
  const { kind, at, fill = "soft", stroke: width = 1.5, dashed } = shape;
  const [colour, [x, y]] = [palette[shape.tone ?? "ink"], at];
  const outline = { stroke: width ? colour : undefined, width, dashed };
  const paint = {
    ...outline,
    fill: { solid: colour, soft: tint(colour, 0.2, palette), none: undefined }[fill],
  };
  if (kind === "box") drawBox(pen, { left: x, top: y, width: at[2], height: at[3] }, paint);
  else if (kind === "dot") pen.circle({ x, y }, at[2], paint);
  else if (kind === "text") {
    const { size = 15, bold, align } = shape;
    pen.text({ x, y }, grouped(shape.text ?? ""), { size, bold, align, color: colour });
  } else {
    const points = at.flatMap((x, i) => (i % 2 ? [] : [{ x, y: at[i + 1] }]));
    const [from, to] = [points[0], points[points.length - 1]];
    if (shape.arrow) drawArc(pen, { from, via: points.length > 2 ? points[1] : from, to }, outline, 7);
    else pen.path(points, outline);
  }
}

/** @type {(pen: Pen, figure: Figure, beat: number, palette: Palette) => void} */
export function drawFigure(pen, figure, beat, palette) {
  for (const shape of figure.shapes) if (isShown(shape, beat)) drawShape(pen, shape, palette);
}

export class FigureView {
  /** @type {Figure | null} */
  figure = null;
  beat = 0;
  /** @type {(shape: Shape | null) => void} */
  onPoint = () => {};
  /** The element of each shape that has been shown. @type {Map<Shape, SVGElement>} */
  #drawn = new Map();
  /** A place for each shape, in the order of painting. @type {SVGElement[]} */
  #groups = [];
  title = el("div", { class: "ssg-heading" });
  frame = el("div", { class: "ssg-figure-frame", role: "img" });
  root = el("div", { class: "ssg-figure", hidden: "" }, this.title, this.frame);

  /** @param {Palette} palette */
  constructor(palette) {
    this.palette = palette;
    this.frame.addEventListener("pointerover", ({ target }) => {
      const group = /** @type {SVGElement} */ (/** @type {Element} */ (target).closest("g"));
      this.onPoint(this.figure?.shapes[this.#groups.indexOf(group)] ?? null);
    });
    this.frame.addEventListener("pointerleave", () => this.onPoint(null));
  }

  /** @type {(figure: Figure | null, beat: number) => void} */
  show(figure, beat) {
    if (figure === this.figure && beat === this.beat) return;
    const [changed, forward] = [figure !== this.figure, beat > this.beat];
    Object.assign(this, { figure, beat });
    if (changed) this.rebuild();
    this.#reveal(changed || forward);
  }

  /** Start afresh, for another figure or other colours. */
  rebuild() {
    const { figure, root } = this;
    root.hidden = !figure;
    root.dataset.testid = figure?.proof ? "ssg-proof" : "ssg-figure";
    this.#drawn.clear();
    this.#groups = figure?.shapes.map(() => svgElement("g")) ?? [];
    if (!figure) return this.frame.replaceChildren();
    const svg = svgRoot({ left: 0, top: 0, width: figure.width, height: figure.height });
    for (const group of this.#groups) svg.append(group);
    setText(this.title, figure.title);
    this.frame.style.setProperty("--shape", String(figure.width / figure.height));
    this.frame.setAttribute("aria-label", [figure.title, ...figure.claims].join(". "));
    this.frame.replaceChildren(svg);
  }

  recolour() {
    this.rebuild();
    this.#reveal(false);
  }

  /** @type {(key: string | null, vertices: number[]) => void} */
  light(key, vertices) {
    for (const [shape, group] of this.#drawn) {
      const lit = shape.key === key || vertices.some((v) => shape.vertices?.includes(v));
      group.classList.toggle("ssg-linked", lit && shape.kind !== "text");
    }
  }

  /** @param {boolean} moving */
  #reveal(moving) {
    /** @type {Shape[]} */
    const arriving = [];
    this.figure?.shapes.forEach((shape, i) => {
      const group = this.#groups[i];
      if (isShown(shape, this.beat) === this.#drawn.has(shape)) return;
      if (this.#drawn.delete(shape)) return group.replaceChildren();
      drawShape(svgPen(group), shape, this.palette);
      this.#drawn.set(shape, group);
      if (shape.slide) arriving.push(shape);
    });
    if (!moving || arriving.length > MOST_ARRIVING || prefersStillness()) return;
    for (const shape of arriving) {
      const [dx, dy] = shape.slide ?? [];
      this.#drawn.get(shape)?.animate({ transform: [`translate(${dx}px, ${dy}px)`, "none"] }, ARRIVAL);
    }
  }
}
