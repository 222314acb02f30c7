// The drawing canvas and its toolbar. There are no modes: a gesture's start and end say what it does.

import { button, el, isForAField, setText } from "../dom.js";
import { CameraView } from "../graph/camera.js";
import { boxRound, centreOf, distance, overlap, radiusOf, toward } from "../graph/geometry.js";
import { drawArc } from "../graph/glyphs.js";
import { paletteOf, watchTheme } from "../theme.js";
import { nameOf, Refusal } from "./sketch.js";
import { tables } from "./tables.js";
import { TextPane } from "./text.js";

const SNAP = 32;
const LEAST_RADIUS = 7; // pixels; to edit, seeing the whole matters more than on the stage
const PATIENCE_MS = 3000;
const OPEN = ".ssg-in-place, [role=dialog], [role=listbox], [role=menu]";

export class Editor {
  /** A vertex, or an arc numbered after the vertices. @type {number | null} */
  selected = null;
  /** @type {{from: number, to: Point, onto: number | null} | null} */
  drag = null;
  /** @type {(tidy: boolean) => void} */
  onChange = () => {};
  /** The vertex just added. It takes the keys but does not look selected, so the next click adds another. */
  #added = -1;
  /** Whether a field holds text that has not been entered yet. */
  #typing = false;
  /** Whether the press under way ends some typing or closes a menu. */
  #dismissing = false;

  /**
   * @param {HTMLElement} parent
   * @param {import("./sketch.js").Sketch} sketch
   * @param {AbortSignal} signal
   */
  constructor(parent, sketch, signal) {
    const { directed, weighted, budgeted, height } = sketch.options;
    this.sketch = sketch;
    const attributes = { class: "ssg ssg-editor", "data-testid": "ssg-editor", style: `--height:${height}` };
    this.root = parent.appendChild(
      el("section", { ...attributes, tabindex: "-1", "aria-label": "Graph editor" }),
    );
    this.hint =
      `Click to add a vertex. Drag a vertex onto another to ${directed ? "add an arc" : "join them"}, or elsewhere to move it. ` +
      (weighted
        ? "Select one and type its weight; double-click a name to rename."
        : "Double-click a vertex to rename it.");
    this.status = el("p", { class: "ssg-status", role: "status", "data-testid": "ssg-status" }, this.hint);
    this.buttons = {
      undo: button("Undo", () => this.#travel("undo"), { icon: "undo", hint: "Undo (Ctrl+Z)" }),
      redo: button("Redo", () => this.#travel("redo"), { icon: "redo", hint: "Redo (Ctrl+Y)" }),
      weight: button("Weight", () => this.#type("weight"), { hint: "Or just type a number" }),
      rename: button("Rename", () => this.#type("name"), { hint: "F2" }),
      reverse: button("Reverse", () => this.#reverse(), { hint: "Reverse the arc (X)" }),
      remove: button("Delete", () => this.remove(this.selected), { hint: "Delete or Backspace" }),
      tidy: button("Tidy layout", () => this.onChange(true)),
      clear: button("Clear", () => this.#travel("clear"), { hint: "Start from an empty graph" }),
    };
    this.buttons.weight.hidden = !weighted;
    this.buttons.reverse.hidden = !directed;
    this.budget = el("input", {
      inputmode: "decimal",
      "aria-label": "Budget B",
      "data-testid": "ssg-budget",
    });
    this.budget.addEventListener("change", () => this.edit(() => sketch.setBudget(this.budget.value)));
    const bar = el("div", { class: "ssg-tools" }, ...Object.values(this.buttons));
    if (budgeted) bar.append(el("label", {}, "Budget B", this.budget));
    const canvas = el("div", { class: "ssg-pane" });
    this.tables = tables(this);
    this.text = sketch.options.typing ? new TextPane(signal) : null;
    const panes = [canvas, ...(this.text ? [this.text.root] : []), this.tables.root];
    this.root.append(bar, el("div", { class: "ssg-editor-body" }, ...panes), this.status);

    const view = (this.view = new CameraView(canvas, paletteOf(this.root), signal));
    Object.assign(view, { movable: true, largestScale: 1.15, leastRadius: LEAST_RADIUS });
    view.onClick = (element, at) => this.#click(element, at);
    view.overlay = (pen) => this.#drawDrag(pen);
    view.surface.addEventListener("dblclick", (event) => {
      const node = view.scene.nodes[this.selected ?? -1];
      if (node)
        this.#type(weighted && distance(view.pointOf(event), node) <= radiusOf(node) ? "weight" : "name");
    });
    view.network.on("dragStart", (/** @type {any} */ event) => this.#dragTo(event.pointer.canvas));
    window.addEventListener("pointermove", (event) => this.drag && this.#dragTo(view.pointOf(event)), {
      signal,
    });
    view.network.on("dragEnd", (/** @type {any} */ event) => this.#drop(event.pointer.canvas));
    this.root.addEventListener("input", () => (this.#typing = true));
    for (const type of ["change", "focusout"]) this.root.addEventListener(type, () => (this.#typing = false));
    // By the time of the click, the field or the menu has gone.
    const notePress = () => (this.#dismissing = this.#typing || document.querySelector(OPEN) !== null);
    window.addEventListener("pointerdown", notePress, { capture: true, signal });
    document.addEventListener("keydown", (event) => this.#key(event), { signal });
    watchTheme(() => ((view.palette = paletteOf(this.root)), view.redraw()), signal);
    this.show(true);
  }

  /**
   * Make an edit and report it, or say why it cannot be made.
   * @param {() => void} change
   */
  edit(change) {
    const before = this.sketch.drawing;
    let refusal = "";
    const { awaited } = this.sketch;
    try {
      // An edit of the old drawing would undo what was just typed.
      if (awaited?.text !== undefined && Date.now() < awaited.at + PATIENCE_MS)
        throw new Refusal("The text is still being read. Try again.");
      change();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal = error.message;
    }
    if (refusal || this.sketch.drawing !== before) {
      setText(this.status, refusal || this.hint);
      this.status.classList.toggle("ssg-alert", refusal !== "");
    }
    this.show();
    if (this.sketch.drawing !== before) this.onChange(false);
    return !refusal;
  }

  /** @param {number | null} element */
  remove(element) {
    this.selected = null;
    if (element !== null) this.edit(() => this.sketch.remove(element));
  }

  show(refit = false) {
    const { sketch, view, buttons } = this;
    const { nodes, edges, budget } = sketch.drawing;
    if (refit || (this.selected ?? 0) >= nodes.length + edges.length) this.selected = null;
    const { selected } = this;
    if (selected !== this.#added) this.#added = -1;
    view.following ||= refit;
    view.setScene(sketch.scene(), refit);
    if (view.autoFit && view.fits() && !nodes.every((node) => view.shows(node))) view.reframe();
    view.paint(
      new Map(selected === null || selected === this.#added ? [] : [[selected, new Set(["focus"])]]),
    );
    this.tables.show();
    this.budget.value = budget ?? "";
    buttons.undo.disabled = !sketch.past.length;
    buttons.redo.disabled = !sketch.future.length;
    buttons.weight.disabled = buttons.rename.disabled = selected === null || selected >= nodes.length;
    buttons.reverse.disabled = selected === null || selected < nodes.length;
    buttons.remove.disabled = selected === null;
  }

  /** A place near the middle of the view that no vertex takes. */
  freeSpot() {
    const centre = this.view.network.getViewPosition();
    for (let turn = 0; ; turn++) {
      const radius = 24 * Math.sqrt(turn);
      const spot = {
        x: centre.x + radius * Math.cos(turn * 2.4),
        y: centre.y + radius * Math.sin(turn * 2.4),
      };
      if (this.sketch.drawing.nodes.every((node) => distance(node, spot) > 80)) return spot;
    }
  }

  /** @type {(element: number | null, at: Point) => void} */
  #click(element, at) {
    const { nodes } = this.sketch.drawing;
    const adding = !this.#dismissing && (this.selected === null || this.selected === this.#added);
    this.#added = -1;
    this.root.focus({ preventScroll: true });
    const captioned = this.view.plan.captions.findIndex(
      ({ box, lines }) => lines.length && overlap(box, boxRound([at], 6)),
    );
    this.selected =
      element !== null && element < nodes.length ? element : captioned >= 0 ? captioned : element;
    this.edit(() => {
      if (this.selected !== null || !adding) return;
      this.sketch.addVertex(at);
      this.selected = this.#added = nodes.length;
    });
  }

  /** @param {Point} to */
  #dragTo(to) {
    const from = this.view.pressed;
    const onto = this.sketch.drawing.nodes.findIndex((node, v) => v !== from && distance(node, to) < SNAP);
    this.drag = from === null ? null : { from, to, onto: onto < 0 ? null : onto };
    this.view.redraw();
  }

  /** @param {Point} at */
  #drop(at) {
    this.#dragTo(at);
    const { drag, sketch } = this;
    this.drag = null;
    if (!drag) return;
    this.view.redraw();
    this.root.focus({ preventScroll: true });
    this.edit(() => {
      if (drag.onto === null) sketch.move(drag.from, drag.to);
      else sketch.setArc(drag.from, drag.onto);
      const { nodes, edges } = sketch.drawing;
      this.selected = drag.onto === null ? drag.from : nodes.length + edges.length - 1;
    });
  }

  /** @param {Pen} pen */
  #drawDrag(pen) {
    if (!this.drag) return;
    const { nodes } = this.sketch.drawing;
    const { palette } = this.view;
    const [start, joining] = [nodes[this.drag.from], this.drag.onto !== null];
    const end = nodes[this.drag.onto ?? -1] ?? this.drag.to;
    const paint = joining
      ? { stroke: palette.accent, width: 3.5 }
      : { stroke: palette.muted, width: 1.5, dashed: true };
    const [from, to] = [toward(start, end, 20), toward(end, start, 24)];
    pen.circle(end, joining ? 25 : 20, paint);
    if (distance(start, end) > 50)
      drawArc(pen, { from, via: toward(from, to, 1), to }, paint, this.sketch.options.directed ? 11 : 0);
  }

  /**
   * Open a field over the selected vertex.
   * @type {(what: "weight" | "name", firstKey?: string) => void}
   */
  #type(what, firstKey) {
    const { sketch, view, selected } = this;
    const node = sketch.drawing.nodes[selected ?? -1];
    if (selected === null || !node) return;
    const beside = what === "name" && sketch.options.weighted;
    const { x, y } = view.toPixels(beside ? centreOf(view.plan.captions[selected].box) : node);
    const attributes = { class: `ssg-in-place ssg-${what}`, style: `left:${x}px;top:${y}px` };
    const input = view.root.appendChild(
      el("input", { ...attributes, "aria-label": `New ${what} of ${nameOf(node)}` }),
    );
    const original = what === "weight" ? node.weight : nameOf(node);
    input.value = firstKey ?? original;
    input.focus();
    if (!firstKey) input.select();
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") input.value = original;
      if (event.key === "Escape" || event.key === "Enter") this.root.focus({ preventScroll: true });
    });
    input.addEventListener(
      "blur",
      () => {
        input.remove();
        if (sketch.drawing.nodes[selected]?.id !== node.id) return;
        this.edit(() =>
          what === "weight" ? sketch.setWeight(selected, input.value) : sketch.rename(selected, input.value),
        );
      },
      { once: true },
    );
  }

  #reverse() {
    const arc = (this.selected ?? -1) - this.sketch.drawing.nodes.length;
    if (arc >= 0 && this.sketch.options.directed) this.edit(() => this.sketch.reverse(arc));
  }

  /** @param {"undo" | "redo" | "clear"} action */
  #travel(action) {
    this.selected = null;
    this.edit(() => this.sketch[action]());
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const free = event.target === document.body || this.root.contains(/** @type {Node} */ (event.target));
    if (!free || isForAField(event) || event.altKey) return;
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) {
      if (key !== "z" && key !== "y") return;
      this.#travel(key === "y" || event.shiftKey ? "redo" : "undo");
    } else if (key === "delete" || key === "backspace") this.remove(this.selected);
    else if (key === "f2") this.#type("name");
    else if (key === "/") this.view.finder.open();
    else if (key === "x") this.#reverse();
    else if (/^[\d.,]$/.test(key) && this.sketch.options.weighted) this.#type("weight", key);
    else if (key === "escape") this.edit(() => (this.selected = null));
    else return;
    event.preventDefault();
  }
}
