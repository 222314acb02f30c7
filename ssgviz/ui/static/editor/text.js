// The drawing as text. The server reads and writes it; this only shows it, with its faults on their lines.

import { button, el } from "../dom.js";

const EXAMPLE = `# A name and its weight
dig 3
sow 4

# An arrow reads "needs"
sow -> dig
water:2 -> sow, hose:1

budget 8
`;
const PAUSE_MS = 200;

export class TextPane {
  /** @type {(text: string) => void} */
  onType = () => {};
  /** Set while some typing has not been sent. */
  #timer = 0;
  /** @type {[number, string][]} */
  #faults = [];

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.field = el("textarea", {
      "aria-label": "The graph as text",
      "aria-describedby": "ssg-text-notes",
      "data-testid": "ssg-text",
      placeholder: EXAMPLE,
      spellcheck: "false",
      autocapitalize: "off",
      autocorrect: "off",
      autocomplete: "off",
    });
    // A copy of the text lies under the field and wraps as it does, to carry the numbers and the marks.
    this.lines = el("div", { class: "ssg-text-lines", "aria-hidden": "true" });
    this.notes = el("div", { id: "ssg-text-notes", "aria-live": "polite", "data-testid": "ssg-text-notes" });
    const example = button("Example", () => this.enter(EXAMPLE), {
      hint: "Type a small graph in its place",
    });
    this.root = el(
      "div",
      { class: "ssg-pane ssg-text" },
      el("div", { class: "ssg-text-head" }, el("b", {}, "Type a graph"), example),
      el("div", { class: "ssg-text-scroll" }, el("div", {}, this.lines, this.field)),
      this.notes,
    );
    this.field.addEventListener("input", () => {
      this.#drawLines();
      // Not put off by more typing, so that the graph keeps up with a quick typist.
      this.#timer ||= window.setTimeout(() => this.flush(), PAUSE_MS);
    });
    this.field.addEventListener("blur", () => this.flush());
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  get isAhead() {
    return this.#timer !== 0;
  }

  get isShown() {
    return this.notes.hasChildNodes();
  }

  flush() {
    if (!this.isAhead) return;
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.onType(this.field.value);
  }

  /** @type {(text: string, faults: [number, string][]) => void} */
  show(text, faults) {
    if (this.field.value !== text) this.field.value = text;
    const isSame = this.isShown && JSON.stringify(faults) === JSON.stringify(this.#faults);
    this.#faults = faults;
    this.#drawLines();
    if (isSame) return;
    this.field.setAttribute("aria-invalid", String(faults.length > 0));
    const messages = faults.map(([line, message]) =>
      el("p", { class: "ssg-text-fault" }, line ? `Line ${line}: ${message}` : message),
    );
    const forms = ["a 3", "a -> b, c", "a:3 -> b:4"].map((form) => el("code", {}, form));
    this.notes.replaceChildren(...(faults.length ? messages : forms));
  }

  /** @param {string} text */
  enter(text) {
    this.show(text, []);
    this.onType(text);
  }

  #drawLines() {
    const faulty = new Set(this.#faults.map(([line]) => line));
    const lines = (this.field.value || EXAMPLE).split("\n");
    this.lines.replaceChildren(
      ...lines.map((line, i) => el("div", faulty.has(i + 1) ? { class: "ssg-text-fault" } : {}, line || " ")),
    );
  }
}
