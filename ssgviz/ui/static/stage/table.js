// The DP table. Plotly draws the part in view once; stepping only moves a cover and marks over it.

import { el, setText } from "../dom.js";
import { load } from "../libraries.js";
import { drawHeatmap } from "./heatmap.js";

const TILE = { rows: 160, columns: 320 };

/**
 * @typedef {object} TableMarks
 * @property {number} filled
 * @property {number | null} cursor the last column written of the last filled row, if it is partly written
 * @property {number[]} written
 * @property {number[]} read
 * @property {Cell[]} cells the first is the subject, the others its sources
 * @property {Cell[]} guesses
 * @property {number[] | null} window
 */

export class TableView {
  /** @type {Table | null} */
  table = null;
  /** @type {TableMarks | null} */
  marks = null;
  /** @type {(cell: Cell) => void} */
  onCell = () => {};
  /** The keyboard's cell. @type {Cell | null} */
  #caret = null;
  /** @type {{row: number, column: number} | null} */
  #tile = null;
  /** @type {string[]} */
  #labelRoles = [];
  size = { width: 20, height: 22 };
  /** The cells' part of the scroller, kept here because asking the page in each step would force a layout. */
  #view = { left: 0, top: 0, width: 0, height: 0 };

  /**
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(palette, signal) {
    this.palette = palette;
    this.title = el("span");
    this.heading = el("div", { class: "ssg-heading" }, this.title, el("small", {}, "click any cell"));
    this.header = el("div", { class: "ssg-columns" });
    this.labels = el("div", { class: "ssg-labels" });
    this.plot = el("div", { class: "ssg-heatmap", "aria-hidden": "true" });
    this.overlay = el("div");
    this.cover = el("div", { class: "ssg-mark ssg-cover ssg-sliding" });
    this.body = el("div", { class: "ssg-cells" }, this.plot, this.cover, this.overlay);
    this.corner = el("div", { class: "ssg-corner" }, "total");
    const grid = el("div", { class: "ssg-grid" }, this.corner, this.header, this.labels, this.body);
    const label = "Table of totals. Arrow keys choose a cell, and Enter opens it.";
    this.scroller = el(
      "div",
      { class: "ssg-scroller", tabindex: "0", role: "group", "aria-label": label },
      grid,
    );
    this.meaning = el("p", { class: "ssg-meaning" });
    this.root = el("div", { class: "ssg-table" }, this.heading, this.scroller, this.meaning);
    this.scroller.addEventListener("scroll", () => {
      this.#measure();
      this.#drawTile();
    });
    this.scroller.addEventListener("keydown", (event) => this.#key(event));
    this.scroller.addEventListener("blur", () => (this.#caret = null));
    this.body.addEventListener("click", (event) => {
      const { left, top } = this.body.getBoundingClientRect();
      const row = Math.floor((event.clientY - top) / this.size.height);
      const column = Math.floor((event.clientX - left) / this.size.width);
      if (this.table?.rows[row] && this.table.columns[column]) this.onCell([row, column]);
    });
    const observer = new ResizeObserver(() => this.relayout());
    observer.observe(this.root);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  /**
   * @param {Table | null} table
   * @param {TableMarks} marks
   */
  show(table, marks) {
    const changed = table !== this.table;
    Object.assign(this, { table, marks });
    this.root.toggleAttribute("hidden", !table);
    if (changed) this.relayout();
    else this.#drawMarks();
  }

  relayout() {
    const { table } = this;
    if (!table || !this.scroller.clientWidth) return;
    setText(this.title, table.title);
    const em = parseFloat(getComputedStyle(this.scroller).fontSize);
    const longest = table.rows.reduce((most, row) => Math.max(most, row.label.length), 4);
    const labelWidth = Math.round(Math.min(longest * em * 0.52 + 14, this.scroller.offsetWidth * 0.4));
    const room = this.scroller.offsetWidth - labelWidth - 16;
    const width = Math.max(5, Math.min(Math.round(em * 3.4), Math.floor(room / table.columns.length)));
    this.size = { width, height: Math.round(em * 1.6) };
    this.corner.style.width = `${labelWidth}px`;
    Object.assign(this.body.style, {
      width: `${width * table.columns.length}px`,
      height: `${this.size.height * table.rows.length}px`,
    });
    this.root.style.setProperty("--cell-width", `${width}px`);
    this.root.style.setProperty("--cell-height", `${this.size.height}px`);
    this.#tile = null;
    this.#measure();
    this.#drawMarks();
  }

  #measure() {
    const { scrollLeft: left, scrollTop: top, clientWidth, clientHeight } = this.scroller;
    this.#view = {
      left,
      top,
      width: clientWidth - this.corner.offsetWidth,
      height: clientHeight - this.header.offsetHeight,
    };
  }

  /** The cover is one tile high and a layer of its own, so that moving it repaints nothing. */
  #slideCover() {
    const { size, cover } = this;
    const { row = 0, column = 0 } = this.#tile ?? {};
    cover.style.translate = `${column * size.width}px ${Math.max(row, this.marks?.filled ?? 0) * size.height}px`;
    cover.style.width = `${Math.min(TILE.columns, this.table?.columns.length ?? 0) * size.width}px`;
    cover.style.height = `${Math.min(TILE.rows, this.table?.rows.length ?? 0) * size.height}px`;
  }

  /** @type {(name: string, row: number, column: number, rows: number, columns: number) => HTMLElement} */
  #box(name, row, column, rows, columns) {
    const { width, height } = this.size;
    const place = `top:${row * height}px;left:${column * width}px;height:${rows * height}px;width:${columns * width}px`;
    return el("div", { class: `ssg-mark ssg-${name}`, style: place });
  }

  #drawMarks() {
    const { table, marks } = this;
    if (!table || !marks) return;
    const [rows, columns] = [table.rows.length, table.columns.length];
    const { filled, cursor, window, cells } = marks;
    this.#slideCover();
    const boxes = [];
    if (cursor !== null) boxes.push(this.#box("cover", filled - 1, cursor + 1, 1, columns - cursor - 1));
    if (window) boxes.push(this.#box("window", 0, window[0], rows, window[1] - window[0] + 1));
    boxes.push(
      ...marks.read.map((row) => this.#box("read", row, 0, 1, columns)),
      ...marks.written.map((row) => this.#box("written", row, 0, 1, columns)),
      ...marks.guesses.map((cell) => this.#box("guess", ...cell, 1, 1)),
      ...cells.map((cell, i) => this.#box(i ? "source" : "subject", ...cell, 1, 1)),
    );
    if (this.#caret) boxes.push(this.#box("caret", ...this.#caret, 1, 1));
    this.overlay.replaceChildren(...boxes);
    this.root.dataset.filled = String(filled);

    const row = this.#caret?.[0] ?? cells[0]?.[0] ?? marks.written[0] ?? Math.max(0, filled - 1);
    const written = marks.written.length && row < filled ? table.rows[row].cells[0] : undefined;
    setText(this.meaning, `${table.rows[row].label}: the totals of ${table.rows[row].meaning}.`);
    this.#reveal(row, Math.min(row, ...marks.read), this.#caret?.[1] ?? cells[0]?.[1] ?? written);
    this.#drawTile();
    this.#markLabels();
  }

  /** @type {(row: number, firstSource: number, column: number | undefined) => void} */
  #reveal(row, firstSource, column) {
    const [size, view] = [this.size, this.#view];
    let { left, top } = view;
    const bottom = (row + 1) * size.height;
    const first = ((row - firstSource + 2) * size.height <= view.height ? firstSource : row) * size.height;
    if (bottom > top + view.height) top = Math.min(first, bottom - view.height * 0.7);
    else if (first < top) top = first;
    const x = (column ?? NaN) * size.width;
    if (x < left || x + size.width > left + view.width) left = x - view.width / 2;
    if (left === view.left && top === view.top) return;
    this.scroller.scrollTo(left, top);
    this.#measure();
  }

  #markLabels() {
    const { written = [], read = [], filled = 0 } = this.marks ?? {};
    this.#labelRoles.forEach((before, i) => {
      const row = (this.#tile?.row ?? 0) + i;
      const role = written.includes(row)
        ? "written"
        : read.includes(row)
          ? "read"
          : row < filled
            ? ""
            : "later";
      if (role !== before) this.labels.children[i].setAttribute("data-role", (this.#labelRoles[i] = role));
    });
  }

  #drawTile() {
    const { table, size } = this;
    const seen = this.#view;
    if (!table) return;
    /** @type {(from: number | undefined, scroll: number, view: number, unit: number, span: number, all: number) => number} */
    const start = (from, scroll, view, unit, span, all) => {
      const [first, last] = [scroll / unit, Math.min(all, (scroll + view) / unit)];
      if (from !== undefined && from <= first && last <= from + span) return from;
      return Math.max(0, Math.min(all - span, Math.floor((first + last - span) / 2)));
    };
    const row = start(this.#tile?.row, seen.top, seen.height, size.height, TILE.rows, table.rows.length);
    const column = start(
      this.#tile?.column,
      seen.left,
      seen.width,
      size.width,
      TILE.columns,
      table.columns.length,
    );
    if (row === this.#tile?.row && column === this.#tile.column) return;
    const tile = (this.#tile = { row, column });
    this.#slideCover();
    const rows = table.rows.slice(row, row + TILE.rows);
    const columns = table.columns.slice(column, column + TILE.columns);
    const textWidth = Math.max(...columns.map((text) => text.length)) * size.height * 0.33 + 4;
    const every = [1, 2, 5, 10, 20, 50].find((n) => n * size.width >= textWidth + 2) ?? 100;
    this.header.replaceChildren(
      ...columns.flatMap((text, i) => {
        const style = `left:${(column + i + 0.5) * size.width}px`;
        return (column + i) % every
          ? []
          : [el("span", { style, class: column + i || every === 1 ? "" : "ssg-first" }, text)];
      }),
    );
    this.labels.replaceChildren(
      ...rows.map(({ label, meaning }, i) => {
        const style = `top:${(row + i) * size.height}px`;
        return el("div", { style, title: `${label}: the totals of ${meaning}` }, label);
      }),
    );
    this.#labelRoles = rows.map(() => "");
    this.#markLabels();
    load("plotly").then(() => tile === this.#tile && drawHeatmap(this, rows, columns, tile, every === 1));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    /** @type {Record<string, Cell>} */
    const moves = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      Enter: [0, 0],
    };
    const { table, marks } = this;
    if (!table || !marks || !(event.key in moves)) return;
    event.preventDefault();
    event.stopPropagation();
    const [row, column] = this.#caret ?? [marks.written[0] ?? Math.max(0, marks.filled - 1), 0];
    const [down, across] = this.#caret ? moves[event.key] : [0, 0];
    this.#caret = [
      Math.max(0, Math.min(table.rows.length - 1, row + down)),
      Math.max(0, Math.min(table.columns.length - 1, column + across)),
    ];
    if (event.key === "Enter") this.onCell(this.#caret);
    else this.#drawMarks();
  }
}
