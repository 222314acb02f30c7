// What if: sliders for the run's numbers, and a menu on each vertex. The server makes the change and solves again.

import { button, el, setText } from "../dom.js";

const RESEND_MS = 1500;

export class Knobs {
  /** @type {(turn: Turn) => void} */
  onTurn = () => {};
  root = el("div", { class: "ssg-pane ssg-knobs", role: "group", "aria-label": "What if" });
  menu = el("div", { class: "ssg-menu ssg-vertex-menu", role: "group", "data-testid": "ssg-vertex-menu" });
  /** @type {WhatIf | null} */
  #offer = null;
  /** @type {Map<string, ReturnType<Knobs["slider"]>>} */
  #sliders = new Map();
  /** The latest turn, held back until the server has answered the one before. @type {Turn | null} */
  #waiting = null;
  #sent = 0;
  #timer = 0;
  /** The vertex whose menu is open, with its slider. @type {[number, ReturnType<Knobs["slider"]>] | null} */
  #open = null;

  /** @param {WhatIf | null} offer */
  show(offer) {
    if (offer === this.#offer && offer) return;
    this.#offer = offer;
    this.root.hidden = !offer;
    if (!offer) return void this.closeMenu();
    if (String([...this.#sliders.keys()]) !== String(offer.sliders.map(({ name }) => name))) {
      this.#sliders = new Map(offer.sliders.map((each) => [each.name, this.slider(each)]));
      const hint = el("small", {}, "click a vertex to reweigh it");
      const rows = [...this.#sliders.values()].map(({ root }) => root);
      this.root.replaceChildren(el("div", { class: "ssg-heading" }, "What if", hint), ...rows);
    }
    if (offer.seen < this.#sent) return;
    if (this.#waiting) return this.#send();
    for (const each of offer.sliders) this.#sliders.get(each.name)?.set(each);
    const [vertex, weight] = this.#open ?? [];
    if (weight && !offer.weights[vertex ?? 0]) this.closeMenu();
    else weight?.set({ ...offer.weight, value: offer.weights[vertex ?? 0] });
  }

  /** @type {(vertex: number, name: string, pane: HTMLElement) => void} */
  openMenu(vertex, name, pane) {
    if (!this.#offer) return;
    const weight = this.slider({ ...this.#offer.weight, value: this.#offer.weights[vertex] }, vertex);
    const hang = button("Hang the tree from here", () => {
      this.#turn({ name: "root", value: "", vertex });
      this.closeMenu();
    });
    hang.hidden = !this.#offer.rooted;
    const close = button("Done", () => this.closeMenu(), { icon: "remove" });
    this.#open = [vertex, weight];
    this.menu.replaceChildren(el("b", {}, name), close, weight.root, hang);
    pane.append(this.menu);
  }

  /** @returns {boolean} whether it was open */
  closeMenu() {
    const wasOpen = this.#open !== null;
    this.#open = null;
    this.menu.remove();
    return wasOpen;
  }

  /** @type {(slider: Slider, vertex?: number) => {root: HTMLElement, set: (slider: Slider) => void}} */
  slider(first, vertex) {
    const { name, label } = first;
    const range = el("input", {
      type: "range",
      "aria-label": `Drag ${name}`,
      "data-testid": `ssg-drag-${name}`,
    });
    const field = el("input", { inputmode: "decimal", "aria-label": `New ${label}` });
    // The other numbers have their fields on the page.
    const value = vertex === undefined ? el("output") : field;
    range.addEventListener("input", () => {
      value.value = range.value;
      this.#turn({ name, value: range.value, vertex });
    });
    let held = false;
    range.addEventListener("pointerdown", () => (held = true));
    for (const type of ["pointerup", "pointercancel"]) range.addEventListener(type, () => (held = false));
    field.addEventListener("change", () => this.#turn({ name, value: field.value, vertex }));
    const caption = el("span");
    /** @param {Slider} now */
    function set(now) {
      if (held) return;
      Object.assign(range, { min: now.min, max: now.max, step: now.step, value: now.value });
      value.value = now.value;
      setText(caption, now.label);
    }
    set(first);
    return { root: el("div", { class: "ssg-knob" }, caption, range, value), set };
  }

  /** @param {Omit<Turn, "number">} turn */
  #turn(turn) {
    const answered = (this.#offer?.seen ?? 0) >= this.#sent;
    this.#waiting = { ...turn, number: 0 };
    if (answered) this.#send();
    else this.#timer ||= setTimeout(() => this.#send(), RESEND_MS);
  }

  #send() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (!this.#waiting) return;
    this.#sent = Math.max(Date.now(), this.#sent + 1);
    this.onTurn({ ...this.#waiting, number: this.#sent });
    this.#waiting = null;
  }
}
