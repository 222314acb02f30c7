// The DP table on screen: one canvas that shows the part scrolled into view.

import { button, el, setText } from "../dom.js";
import { canvasPen } from "../graph/pens.js";
import { setSentence } from "../stage/chips.js";
import { prefersStillness } from "../theme.js";
import { drawTable, redrawCopies, sizesOf } from "./drawing.js";
import { linesOf } from "./lines.js";

const FOLDED_FROM = 30; // rows
const SLIDE_MS = 600;
/** @type {Record<string, Cell>} */
const KEYS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], Enter: [0, 0] };

export class TableView {
  /** @type {Table | null} */
  table = null;
  /** @type {TableMarks | null} */
  marks = null;
  /** @type {import("./lines.js").Line[]} */
  lines = [];
  /** @type {import("./drawing.js").Sizes | null} */
  sizes = null;
  /** @type {(cell: Cell) => void} */
  onCell = () => {};
  /** @type {(row: number | null) => void} */
  onPoint = () => {};
  /** The keyboard's cell. @type {Cell | null} */
  #caret = null;
  /** @type {number | null} */
  #lit = null;
  #unfolded = false;
  /** If the rows that this step adds are too far apart to be seen together: those rows. @type {number[] | null} */
  #gathered = null;
  #slidingSince = -Infinity;
  #frame = 0;
  /** Kept here, because asking the page in each step would force a layout. */
  #view = { left: 0, top: 0, width: 0, height: 0 };

  /**
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(palette, signal) {
    this.palette = palette;
    this.title = el("span");
    this.hint = el("small");
    this.fold = button("Unfold", () => this.#toggleFold(), { id: "fold", hint: "Finished rows" });
    this.canvas = el("canvas", { "aria-hidden": "true" });
    this.body = el("div", { class: "ssg-cells" }, this.canvas);
    const label = "Table of totals. Arrow keys choose a cell, and Enter opens it.";
    const attributes = { class: "ssg-scroller", tabindex: "0", role: "group", "aria-label": label };
    this.scroller = el("div", attributes, this.body);
    this.meaning = el("p", { class: "ssg-meaning", tabindex: "0" });
    const heading = el("div", { class: "ssg-heading" }, this.title, this.hint, this.fold);
    this.root = el("div", { class: "ssg-table", hidden: "" }, heading, this.scroller, this.meaning);
    this.scroller.addEventListener("scroll", () => {
      const { scrollLeft: left, scrollTop: top } = this.scroller;
      if (Math.abs(left - this.#view.left) + Math.abs(top - this.#view.top) < 1) return;
      Object.assign(this.#view, { left, top });
      this.draw();
    });
    this.scroller.addEventListener("keydown", (event) => this.#key(event));
    this.scroller.addEventListener("blur", () => (this.#caret = null));
    this.canvas.addEventListener("click", (event) => this.#click(event));
    this.canvas.addEventListener("pointermove", (event) => {
      const { line, column } = this.#under(event);
      const row =
        line?.kind === "copy" ? line.copy.row : line?.kind === "row" && column < 0 ? line.row : null;
      if (row !== this.#lit) this.onPoint(row);
    });
    this.canvas.addEventListener("pointerleave", () => this.onPoint(null));
    const observer = new ResizeObserver(() => this.#resize());
    observer.observe(this.scroller);
    document.fonts.addEventListener("loadingdone", () => this.draw(), { signal });
    signal.addEventListener("abort", () => observer.disconnect());
  }

  /** @type {(table: Table | null, marks: TableMarks) => void} */
  show(table, marks) {
    const changed = table !== this.table;
    const advanced = !changed && marks.filled > (this.marks?.filled ?? 0);
    // Opening a cell leaves the lines where they are.
    if (changed || marks.filled !== this.marks?.filled || !marks.cells.length || !marks.written.length)
      this.#gathered = null;
    Object.assign(this, { table, marks });
    this.root.hidden = !table;
    this.#slidingSince = advanced && !prefersStillness() ? performance.now() : -Infinity;
    if (!changed) return this.#arrange();
    this.#caret = this.#lit = null;
    setText(this.title, table?.title ?? "");
    const trims = table?.rows.some((row) => row.trimmed);
    const hints = [table?.symbols, trims ? "red: reached, but dropped" : "click any cell"];
    setText(this.hint, hints.filter(Boolean).join(" · "));
    this.fold.hidden = !this.#unfolded && (table?.rows.length ?? 0) < FOLDED_FROM;
    this.#resize();
  }

  /** @param {number} row */
  toneOf(row) {
    return this.marks?.written.includes(row)
      ? "amber"
      : this.marks?.read.includes(row)
        ? "violet"
        : undefined;
  }

  /** @param {number | null} row */
  light(row) {
    if (row === this.#lit) return;
    this.#lit = row;
    this.#describe();
    this.draw();
  }

  /** @type {(cell: Cell) => Point} Bring a cell into view, and say where it is on the screen. */
  locate([row, column]) {
    this.#arrange([row, column]);
    const { left, top } = this.canvas.getBoundingClientRect();
    const { labels = 0, cell = 0, line = 0 } = this.sizes ?? {};
    return {
      x: left + labels + (column + 0.5) * cell - this.#view.left,
      y: top + (this.#lineOf(row) + 1.5) * line - this.#view.top,
    };
  }

  /**
   * @param {number} share how much of the copies' slide is over
   * @param {boolean} copiesOnly whether nothing else has changed since the last frame
   */
  draw(share = this.#slid, copiesOnly = false) {
    const { table, marks, sizes, lines, palette } = this;
    const [context, view] = [this.canvas.getContext("2d"), this.#view];
    cancelAnimationFrame(this.#frame);
    if (!table || !marks || !sizes || !context) return;
    const moving = lines.some(
      (line) =>
        line.kind === "copy" && (line.copy.lost.length || line.copy.moves.some(([from, to]) => from !== to)),
    );
    const arrived = moving ? 1 - (1 - share) ** 3 : 1;
    const sheet = { table, marks, sizes, lines, palette, caret: this.#caret, lit: this.#lit, arrived };
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    if (copiesOnly && arrived < 1 && !view.left) redrawCopies(canvasPen(context), sheet, view);
    else {
      context.clearRect(0, 0, view.width, view.height);
      drawTable(canvasPen(context), sheet, view);
    }
    if (arrived < 1 && this.#slidingSince > 0)
      this.#frame = requestAnimationFrame(() => this.draw(this.#slid, true));
  }

  get #slid() {
    return Math.min(1, (performance.now() - this.#slidingSince) / SLIDE_MS);
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.scroller;
    this.sizes = null;
    if (!this.table || !width || !height) return;
    Object.assign(this.#view, {
      width,
      height,
      left: this.scroller.scrollLeft,
      top: this.scroller.scrollTop,
    });
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const sizes = sizesOf(this.table, width, parseFloat(getComputedStyle(this.scroller).fontSize));
    this.body.style.width = `${Math.floor(sizes.labels + sizes.cell * this.table.columns.length + sizes.gutter)}px`;
    this.sizes = sizes;
    this.#arrange();
  }

  /** The row that the step or the keyboard is about. */
  get #subject() {
    const { cells = [], written = [], filled = 0 } = this.marks ?? {};
    return this.#caret?.[0] ?? cells[0]?.[0] ?? written[0] ?? Math.max(0, filled - 1);
  }

  /** @param {number} row */
  #lineOf(row) {
    return this.lines.findIndex((line) => line.kind === "row" && line.row === row);
  }

  /** @type {(table: Table, marks: TableMarks, row: number, room: number) => void} `room` is in lines. */
  #chooseLines(table, marks, row, room) {
    const folding = this.#unfolded || table.rows.length < FOLDED_FROM ? "none" : "finished";
    this.lines = linesOf(table, marks, folding, [row]);
    if (this.#unfolded) return;
    if (!marks.cells.length && marks.read.length) {
      const last = this.lines.findLastIndex((line) => line.row === marks.written[0] && line.kind !== "fold");
      const apart = last - this.#lineOf(Math.min(...marks.read)) + 2 > room;
      this.#gathered = apart ? [marks.written[0], ...marks.read] : null;
    }
    if (this.#gathered) this.lines = linesOf(table, marks, "all", [row, ...this.#gathered]);
  }

  /** Choose the lines, scroll to a cell or else to the step's own row, and draw. */
  #arrange(cell = this.#caret) {
    const { table, marks, sizes } = this;
    if (!table || !marks || !sizes) return;
    const row = cell?.[0] ?? this.#subject;
    this.#chooseLines(table, marks, row, this.#view.height / sizes.line - 1);
    this.root.dataset.filled = String(marks.filled);
    const height = (this.lines.length + 1) * sizes.line;
    this.body.style.height = `${height}px`;

    const view = this.#view;
    const room = view.height - sizes.line;
    const own = this.#lineOf(row);
    const bottom =
      (this.lines.findLastIndex((line) => line.row === row && line.kind !== "fold") + 1) * sizes.line;
    const starts = [...(cell ? [] : marks.read), row].map((each) => (this.#lineOf(each) - 1) * sizes.line);
    const start = Math.min(own * sizes.line, ...starts.filter((top) => bottom - top <= room));
    let { left, top } = view;
    if (start < top || bottom > top + room) top = Math.min(start, bottom - room * 0.7);
    const { cells } = table.rows[row];
    // A new row is read from its start; of a finished table, the end of the last row matters.
    const first =
      (marks.written.length ? cells[0] : marks.filled === table.rows.length ? cells.at(-1) : NaN) ?? NaN;
    const x = (cell?.[1] ?? marks.cells[0]?.[1] ?? first) * sizes.cell;
    const across = view.width - sizes.labels;
    if (!cell && marks.written.length && !marks.cells.length && x + sizes.cell <= across) left = 0;
    if (x < left || x + sizes.cell > left + across) left = x - across / 2;
    const width = table.columns.length * sizes.cell + sizes.gutter;
    left = Math.round(Math.max(0, Math.min(left, width - across)));
    top = Math.round(Math.max(0, Math.min(top, height - view.height)));
    if (left !== view.left || top !== view.top) this.scroller.scrollTo(left, top);
    Object.assign(view, { left, top });
    this.#describe();
    this.draw();
  }

  #describe() {
    const row = this.table?.rows[this.#lit ?? this.#subject];
    if (row) setSentence(this.meaning, `Row “${row.words}”: the total weights of ${row.meaning}.`);
  }

  #toggleFold() {
    this.#unfolded = !this.#unfolded;
    this.fold.hidden = false;
    setText(this.fold, this.#unfolded ? "Fold" : "Unfold");
    this.#arrange();
  }

  /** @param {MouseEvent} event */
  #under({ offsetX, offsetY }) {
    const { labels = 0, cell = 1, line = 1 } = this.sizes ?? {};
    return {
      line: offsetY < line ? undefined : this.lines[Math.floor((offsetY + this.#view.top) / line) - 1],
      column: offsetX < labels ? -1 : Math.floor((offsetX - labels + this.#view.left) / cell),
    };
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const { line, column } = this.#under(event);
    if (line?.kind === "fold") this.#toggleFold();
    else if (line?.kind === "row" && this.table?.columns[column]) this.onCell([line.row, column]);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { table } = this;
    if (!table || !(event.key in KEYS)) return;
    event.preventDefault();
    event.stopPropagation();
    const [row, column] = this.#caret ?? [this.#subject, 0];
    const [down, across] = this.#caret ? KEYS[event.key] : [0, 0];
    this.#caret = [
      Math.max(0, Math.min(table.rows.length - 1, row + down)),
      Math.max(0, Math.min(table.columns.length - 1, column + across)),
    ];
    if (event.key === "Enter") this.onCell(this.#caret);
    else this.#arrange();
  }
}
