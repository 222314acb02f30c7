// A scene on screen. vis-network supplies the canvas, panning, zooming and touch.

import { button, el } from "../dom.js";
import { describe } from "./captions.js";
import { boxRound, centreOf, distance, overlap, radiusOf } from "./geometry.js";
import { drawScene } from "./glyphs.js";
import { drawNotes } from "./notes.js";
import { canvasPen } from "./pens.js";
import { planOf, shapeOf } from "./plan.js";
import { samples } from "./routes.js";

const CLICK_SLACK = 6;
const GRIP = 3; // round a vertex

export class GraphView {
  /** @type {Scene} */
  scene = { title: "", directed: true, nodes: [], arcs: [], groups: [] };
  plan = planOf(this.scene);
  /** @type {Marks} */
  marks = new Map();
  /** A word or two pinned to some vertices. @type {Map<number, string>} */
  tags = new Map();
  /** The vertex that a press has taken hold of. @type {number | null} */
  pressed = null;
  /** The vertex that the user searched for. @type {number | null} */
  found = null;
  /** Whether a drag from a vertex is about that vertex, and so does not pan. */
  movable = false;
  largestScale = 1.7;
  /** The view's size in pixels, kept here because measuring forces a layout. */
  pane = { width: 0, height: 0 };
  barHeight = 30;
  /** Whether a change of size should refit the scene, which stops once the user pans or zooms. */
  autoFit = true;
  /** @type {(element: number | null, at: Point) => void} */
  onClick = () => {};
  /** @type {(element: number | null) => void} */
  onHover = () => {};
  /** @type {(pen: Pen) => void} */
  overlay = () => {};
  shape = "";
  /** @type {Scene | null} */
  #given = null;
  #stale = true;
  /** @type {number | null} */
  #hovered = null;

  /**
   * @param {HTMLElement} parent
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(parent, palette, signal) {
    this.palette = palette;
    this.surface = el("div", { class: "ssg-surface", role: "img" });
    this.tip = el("div", { class: "ssg-tip", hidden: "" });
    this.title = el("div", { class: "ssg-scene-title" });
    this.tools = el(
      "div",
      { class: "ssg-zoom" },
      button("Zoom in", () => this.#zoom(1.3), { icon: "plus", hint: "Zoom in (Ctrl + wheel)" }),
      button("Zoom out", () => this.#zoom(1 / 1.3), { icon: "minus" }),
      button("Fit to view", () => this.fit(), { icon: "fit" }),
    );
    this.bar = el("div", { class: "ssg-graph-bar" }, this.title, this.tools);
    this.root = parent.appendChild(el("div", { class: "ssg-graph" }, this.surface, this.bar, this.tip));
    // Tests and other tools find vertices on the canvas through this.
    Object.assign(this.root, { view: this });
    this.network = new vis.Network(this.surface, {}, { autoResize: false, physics: false });
    this.surface.firstElementChild?.removeAttribute("tabindex");
    this.network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ context) => {
      const pen = canvasPen(context);
      const [marks, sight] = [this.shownMarks(), { scale: this.network.getScale(), seen: this.seen() }];
      drawScene(pen, this.scene, this.plan, marks, this.palette, sight);
      drawNotes(pen, this.scene, this.plan, marks, this.tags, this.palette, sight);
      this.overlay(pen);
    });
    for (const gesture of ["zoom", "dragging"]) this.network.on(gesture, () => this.release());
    this.#listen();
    const observer = new ResizeObserver(() => this.#resize());
    observer.observe(this.surface);
    document.fonts.addEventListener("loadingdone", () => this.#remeasure(), { signal });
    signal.addEventListener("abort", () => {
      observer.disconnect();
      this.network.destroy();
    });
  }

  /**
   * Show a scene. One that differs from the present scene only in its weights leaves the view as it is.
   * @param {Scene} scene
   * @returns {boolean} whether it is another graph
   */
  setScene(scene, refit = true) {
    if (scene === this.#given) return false;
    const shape = shapeOf(scene);
    const changed = shape !== this.shape;
    [this.#given, this.shape, this.#stale] = [scene, shape, true];
    // What marks the old graph may name vertices that the new one lacks.
    if (changed) [this.marks, this.tags, this.found] = [new Map(), new Map(), null];
    this.arrange(scene, changed);
    const { nodes, arcs, title, directed } = scene;
    const label = `${title}: ${nodes.length} vertices, ${arcs.length} ${directed ? "arcs" : "edges"}`;
    this.surface.setAttribute("aria-label", label);
    if (!changed) return false;
    this.#hover(null);
    if (refit) {
      this.autoFit = true;
      this.reframe();
    }
    return true;
  }

  /** @type {(scene: Scene, changed: boolean) => void} */
  arrange(scene, changed) {
    this.scene = scene;
    if (changed) this.plan = planOf(scene);
  }

  /** @returns {Marks} */
  shownMarks() {
    if (this.found === null) return this.marks;
    return new Map(this.marks).set(this.found, new Set(this.marks.get(this.found)).add("linked"));
  }

  /** @type {(marks: Marks, tags?: Map<number, string>) => void} */
  paint(marks, tags = new Map()) {
    const before = this.marks;
    this.#stale ||= String([...tags]) !== String([...this.tags]);
    this.tags = tags;
    this.marks = marks;
    const same = (/** @type {[number, Set<Style>]} */ [element, styles]) =>
      before.get(element)?.size === styles.size &&
      [...styles].every((style) => before.get(element)?.has(style));
    if (this.#stale || before.size !== marks.size || ![...marks].every(same)) this.redraw();
  }

  redraw() {
    // Not network.redraw(), which measures the page first and so forces a layout in every step.
    if (this.pane.width) this.network.body.emitter.emit("_redraw");
    this.#stale = false;
  }

  fit() {
    this.autoFit = true;
    this.reframe();
  }

  /** The user has taken over. */
  release() {
    this.autoFit = false;
  }

  /** The scene or the pane has changed. */
  reframe() {
    if (this.autoFit && this.pane.width) this.moveTo(this.wholeShot());
  }

  /** @returns {Shot} */
  wholeShot(box = this.plan.box) {
    const largest = this.largestScale * Math.max(1, this.pane.height / 520);
    const [width, height] = [this.pane.width - 8, this.pane.height - this.barHeight].map((side) =>
      Math.max(1, side),
    );
    const scale = Math.min(largest, width / box.width, height / box.height);
    const { x, y } = centreOf(box);
    return { x, y: y - this.barHeight / 2 / scale, scale };
  }

  /** @returns {Shot} */
  shot() {
    const { translation, scale } = this.network.body.view;
    return {
      x: (this.pane.width / 2 - translation.x) / scale,
      y: (this.pane.height / 2 - translation.y) / scale,
      scale,
    };
  }

  /** @param {Shot} shot */
  moveTo({ x, y, scale }) {
    // Not network.moveTo(), which measures the page and paints a frame late.
    const translation = { x: this.pane.width / 2 - x * scale, y: this.pane.height / 2 - y * scale };
    Object.assign(this.network.body.view, { translation, scale });
    this.#hover(null);
    this.redraw();
  }

  /** @returns {Box} The part of the scene that is on screen. */
  seen() {
    const { x, y, scale } = this.shot();
    const [width, height] = [this.pane.width / scale, this.pane.height / scale];
    return { left: x - width / 2, top: y - height / 2, width, height };
  }

  /** @type {(point: Point) => Point} A point of the scene, in pixels from the view's corner. */
  toPixels(point) {
    return this.network.canvasToDOM(point);
  }

  /** @type {(event: MouseEvent) => Point} */
  pointOf(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    return this.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
  }

  /** @type {(point: Point) => number | null} The vertex, or else the arc, at a point of the scene. */
  elementAt(point) {
    const visible = (/** @type {number} */ element) => !this.marks.get(element)?.has("hidden");
    const vertex = this.scene.nodes.findLastIndex((node) => distance(node, point) <= radiusOf(node) + GRIP);
    if (vertex >= 0) return visible(vertex) ? vertex : null;
    const slack = 9 / Math.min(1, this.network.getScale());
    const reach = boxRound([point], slack);
    const arc = this.plan.routes.findIndex(
      (route, i) =>
        overlap(route.box, reach) &&
        this.scene.arcs[i].every(visible) &&
        samples(route, slack).some((p) => distance(p, point) < slack),
    );
    return arc < 0 ? null : this.scene.nodes.length + arc;
  }

  #listen() {
    const { surface } = this;
    let down = { x: 0, y: 0 };
    const capture = { capture: true };
    surface.addEventListener(
      "pointerdown",
      (event) => {
        down = { x: event.clientX, y: event.clientY };
        if (!this.movable) return;
        // A second finger makes it a pinch.
        const element = event.isPrimary ? this.elementAt(this.pointOf(event)) : null;
        this.pressed = element !== null && element < this.scene.nodes.length ? element : null;
        this.network.setOptions({ interaction: { dragView: this.pressed === null } });
      },
      capture,
    );
    // Not "click": vis-network cancels that event after a touch.
    surface.addEventListener(
      "pointerup",
      (event) => {
        if (event.button || distance(down, { x: event.clientX, y: event.clientY }) > CLICK_SLACK) return;
        down = { x: -1e9, y: 0 };
        const point = this.pointOf(event);
        this.onClick(this.elementAt(point), point);
      },
      capture,
    );
    surface.addEventListener("pointermove", (event) =>
      this.#hover(event.buttons ? null : this.elementAt(this.pointOf(event))),
    );
    surface.addEventListener("pointerleave", () => this.#hover(null));
    // A plain wheel scrolls the page.
    surface.addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), {
      ...capture,
      passive: true,
    });
  }

  /** @param {number | null} element */
  #hover(element) {
    if (element === this.#hovered) return;
    this.#hovered = element;
    const node = element === null ? undefined : this.scene.nodes[element];
    this.tip.hidden = !node;
    this.root.classList.toggle("ssg-pointing", element !== null);
    if (node) {
      this.tip.textContent = describe(node);
      const { x, y } = this.toPixels({ x: node.x, y: node.y - radiusOf(node) * 1.5 });
      const { offsetWidth, offsetHeight } = this.tip;
      this.tip.style.left = `${Math.max(2, Math.min(x - offsetWidth / 2, this.root.clientWidth - offsetWidth - 2))}px`;
      this.tip.style.top = `${Math.max(2, y - offsetHeight)}px`;
    }
    this.onHover(element);
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.release();
    const shot = this.shot();
    this.moveTo({ ...shot, scale: shot.scale * factor });
  }

  /** Captions are fitted to the font, which may arrive late. */
  #remeasure() {
    Object.assign(this.plan, planOf(this.scene));
    this.redraw();
  }

  #resize() {
    const { clientWidth, clientHeight } = this.surface;
    if (!clientWidth || !clientHeight) return;
    const before = this.pane.width ? this.shot() : null;
    this.pane = { width: clientWidth, height: clientHeight };
    this.barHeight = this.tools.offsetHeight + 4;
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    if (before && !this.autoFit) this.moveTo(before);
    this.reframe();
    this.redraw();
  }
}
