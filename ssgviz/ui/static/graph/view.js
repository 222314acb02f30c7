// A scene on screen. vis-network supplies the canvas, panning, zooming, touch and hit tests.

import { button, el } from "../dom.js";
import { boxOf, distance, radiusOf, routesOf, samples } from "./geometry.js";
import { drawScene } from "./glyphs.js";
import { drawNotes } from "./notes.js";
import { canvasPen } from "./pens.js";

const CLICK_SLACK = 6;
const INVISIBLE = "rgba(0,0,0,0)";

export class GraphView {
  /** @type {Scene} */
  scene = { title: "", directed: true, nodes: [], arcs: [], groups: [] };
  /** @type {Route[]} */
  routes = [];
  /** @type {Marks} */
  marks = new Map();
  /** A word or two pinned to some vertices. @type {Map<number, string>} */
  tags = new Map();
  /** The vertex on which the pointer went down. @type {number | null} */
  pressed = null;
  /** Whether a change of size should refit the scene, which stops once the user pans or zooms. */
  autoFit = true;
  /** @type {(element: number | null, at: Point) => void} */
  onClick = () => {};
  /** @type {(element: number | null) => void} */
  onHover = () => {};
  /** @type {(pen: Pen) => void} */
  overlay = () => {};
  #signature = "";
  #sized = false;
  #stale = true;
  /** @type {number | null} */
  #hovered = null;

  /**
   * @param {HTMLElement} parent
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(parent, palette, signal, largestScale = 1.7) {
    this.palette = palette;
    this.largestScale = largestScale;
    this.surface = el("div", { class: "ssg-surface", role: "img" });
    this.tip = el("div", { class: "ssg-tip", hidden: "" });
    this.title = el("div", { class: "ssg-scene-title" });
    const zoom = el(
      "div",
      { class: "ssg-zoom" },
      button("Zoom in", () => this.#zoom(1.3), { icon: "plus", hint: "Zoom in (Ctrl + wheel)" }),
      button("Zoom out", () => this.#zoom(1 / 1.3), { icon: "minus" }),
      button("Fit to view", () => this.fit(), { icon: "fit" }),
    );
    this.root = parent.appendChild(
      el("div", { class: "ssg-graph" }, this.surface, this.title, zoom, this.tip),
    );
    // Tests and other tools find vertices on the canvas through this.
    Object.assign(this.root, { view: this });
    const colour = { background: INVISIBLE, border: INVISIBLE };
    this.network = new vis.Network(
      this.surface,
      {},
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        nodes: {
          shape: "dot",
          fixed: true,
          borderWidth: 0,
          chosen: false,
          color: { ...colour, highlight: colour },
        },
      },
    );
    this.surface.firstElementChild?.removeAttribute("tabindex");
    this.network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ context) => {
      const pen = canvasPen(context);
      const boost = Math.min(1.45, Math.max(1, 0.8 / this.network.getScale()));
      const longNames = this.scene.nodes.some((node) => (node.caption ?? node.name).length > 7);
      drawScene(
        pen,
        this.scene,
        this.routes,
        this.marks,
        this.palette,
        longNames ? Math.min(boost, 1.1) : boost,
      );
      drawNotes(pen, this.scene, this.marks, this.tags, this.palette, boost);
      this.overlay(pen);
    });
    this.network.on("zoom", () => (this.autoFit = false));
    this.network.on("dragging", () => (this.autoFit &&= this.pressed !== null));
    this.#listen();
    const observer = new ResizeObserver(() => this.#resize());
    observer.observe(this.surface);
    document.fonts.addEventListener("loadingdone", () => this.redraw(), { signal });
    signal.addEventListener("abort", () => {
      observer.disconnect();
      this.network.destroy();
    });
  }

  /**
   * Show a scene. One that equals the present scene leaves the view exactly as it is.
   * @param {Scene} scene
   */
  setScene(scene, refit = true) {
    if (scene === this.scene) return;
    const signature = JSON.stringify(scene);
    this.scene = scene;
    if (signature === this.#signature) return;
    this.#signature = signature;
    this.#stale = true;
    this.routes = routesOf(scene);
    const { nodes, arcs } = scene;
    const links = scene.directed ? "arcs" : "edges";
    this.surface.setAttribute(
      "aria-label",
      `${scene.title}: ${nodes.length} vertices, ${arcs.length} ${links}`,
    );
    const data = this.network.body.data.nodes;
    data.clear();
    data.add(nodes.map((node, id) => ({ id, x: node.x, y: node.y, size: radiusOf(node) + 3 })));
    if (refit) this.fit();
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
    if (this.#sized) this.network.body.emitter.emit("_redraw");
    this.#stale = false;
  }

  fit() {
    const { clientWidth, clientHeight } = this.surface;
    this.autoFit = true;
    if (!clientWidth || !clientHeight) return;
    const box = boxOf(this.scene, this.routes);
    const largest = this.largestScale * Math.max(1, clientHeight / 520);
    const [width, height] = [Math.max(1, clientWidth - 12), Math.max(1, clientHeight - 30)];
    const scale = Math.min(largest, width / box.width, height / box.height);
    const position = { x: box.left + box.width / 2, y: box.top + box.height / 2 - 8 / scale };
    this.network.moveTo({ position, scale });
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
    const vertex = this.network.getNodeAt(this.toPixels(point));
    if (vertex !== undefined) return visible(vertex) ? vertex : null;
    const slack = 9 / Math.min(1, this.network.getScale());
    const arc = this.routes.findIndex(
      (route, i) =>
        distance(point, route.via) < distance(route.from, route.to) + slack &&
        this.scene.arcs[i].every(visible) &&
        samples(route, 8).some((p) => distance(p, point) < slack),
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
        const element = this.elementAt(this.pointOf(event));
        this.pressed = element !== null && element < this.scene.nodes.length ? element : null;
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
      this.tip.textContent = node.weight === null ? node.name : `${node.name}, weight ${node.weight}`;
      const { x, y } = this.toPixels({ x: node.x, y: node.y - radiusOf(node) * 1.5 });
      const { offsetWidth, offsetHeight } = this.tip;
      this.tip.style.left = `${Math.max(2, Math.min(x - offsetWidth / 2, this.root.clientWidth - offsetWidth - 2))}px`;
      this.tip.style.top = `${Math.max(2, y - offsetHeight)}px`;
    }
    this.onHover(element);
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.autoFit = false;
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  #resize() {
    const { clientWidth, clientHeight } = this.surface;
    if (!clientWidth || !clientHeight) return;
    this.#sized = true;
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    if (this.autoFit) this.fit();
    this.redraw();
  }
}
