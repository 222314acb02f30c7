// The whole graph in small, with a frame round the part that is on screen. Pressing it goes there.

import { el } from "../dom.js";
import { clamp } from "./geometry.js";

const MOST_ARCS = 700;
const MARGIN = 3;
/** A dot's colour, by the first of these styles that its vertex has. @type {[Style, keyof Palette][]} */
const TONES = [
  ["linked", "violet"],
  ["bad", "red"],
  ["barred", "red"],
  ["focus", "amber"],
  ["chosen", "accent"],
  ["extra", "green"],
  ["removed", "line"],
  ["hidden", "line"],
];

export class Overview {
  root = el("canvas", {
    class: "ssg-overview",
    "data-testid": "ssg-overview",
    "aria-hidden": "true",
    hidden: "",
  });
  height = 0;
  #width = 0;
  #scale = { x: 1, y: 1 };
  #box = { left: 0, top: 0, width: 1, height: 1 };
  #arcs = new Path2D();

  /** @param {(point: Point) => void} goTo */
  constructor(goTo) {
    this.root.title = "The whole graph. Press or drag to go there.";
    /** @param {PointerEvent} event */
    const point = ({ offsetX, offsetY }) =>
      goTo({
        x: this.#box.left + (offsetX - MARGIN) / this.#scale.x,
        y: this.#box.top + (offsetY - MARGIN) / this.#scale.y,
      });
    this.root.addEventListener("pointerdown", (event) => {
      this.root.setPointerCapture(event.pointerId);
      point(event);
    });
    this.root.addEventListener("pointermove", (event) => event.buttons && point(event));
  }

  /** @type {(scene: Scene, box: Box, pane: {width: number, height: number}) => void} */
  measure({ nodes, arcs }, box, pane) {
    const scale = Math.min(clamp(pane.width * 0.3, 80, 230) / box.width, (pane.height * 0.16) / box.height);
    // A very thin graph is stretched, to stay wide enough for a finger.
    const [width, height] = [box.width, box.height].map((side) => Math.round(Math.max(24, side * scale)));
    this.#box = box;
    this.#scale = { x: width / box.width, y: height / box.height };
    [this.#width, this.height] = [width + 2 * MARGIN, height + 2 * MARGIN];
    Object.assign(this.root, {
      width: this.#width * devicePixelRatio,
      height: this.height * devicePixelRatio,
    });
    Object.assign(this.root.style, { width: `${this.#width}px`, height: `${this.height}px` });
    this.#arcs = new Path2D();
    for (const [u, v] of arcs.length <= MOST_ARCS ? arcs : []) {
      this.#arcs.moveTo(...this.#at(nodes[u]));
      this.#arcs.lineTo(...this.#at(nodes[v]));
    }
  }

  /** @type {(nodes: SceneNode[], marks: Marks, seen: Box, palette: Palette) => void} */
  draw(nodes, marks, seen, palette) {
    const context = /** @type {CanvasRenderingContext2D} */ (this.root.getContext("2d"));
    context.setTransform(this.root.width / this.#width, 0, 0, this.root.height / this.height, 0, 0);
    context.fillStyle = palette.panel;
    context.fillRect(0, 0, this.#width, this.height);
    const [[left, top], [right, bottom]] = [0, 1].map((far) => {
      const [x, y] = this.#at({ x: seen.left + far * seen.width, y: seen.top + far * seen.height });
      return [clamp(x, 1, this.#width - 1), clamp(y, 1, this.height - 1)];
    });
    context.fillStyle = palette.paper;
    context.fillRect(left, top, right - left, bottom - top);
    Object.assign(context, { strokeStyle: palette.line, lineWidth: 0.7 });
    context.stroke(this.#arcs);
    const dot = clamp(40 * Math.min(this.#scale.x, this.#scale.y), 1.2, 4);
    const tones = nodes.map((_, v) => TONES.find(([style]) => marks.get(v)?.has(style))?.[1] ?? "muted");
    for (const tone of /** @type {const} */ ([
      "line",
      "muted",
      "accent",
      "green",
      "amber",
      "red",
      "violet",
    ])) {
      const size = dot + (tone === "line" || tone === "muted" ? 0 : tone === "accent" ? 1 : 2);
      context.fillStyle = palette[tone];
      nodes.forEach((node, v) => {
        if (tones[v] !== tone) return;
        const [x, y] = this.#at(node);
        context.fillRect(x - size / 2, y - size / 2, size, size);
      });
    }
    Object.assign(context, { strokeStyle: palette.ink, lineWidth: 1.2 });
    context.strokeRect(left, top, right - left, bottom - top);
  }

  /** @type {(point: Point) => [number, number]} */
  #at({ x, y }) {
    return [MARGIN + (x - this.#box.left) * this.#scale.x, MARGIN + (y - this.#box.top) * this.#scale.y];
  }
}
