// The DP table. Plotly draws the part in view once; stepping only moves a cover and marks over it.

import { el, setText } from "../dom.js";
import { FONT } from "../graph/pens.js";
import { load } from "../libraries.js";

const TILE = { rows: 160, columns: 320 };
const MOST_NUMBERED_CELLS = 1500;
const SHADES = /** @type {const} */ (["panel", "accent", "muted", "green", "halo"]);
const TRIMMED = SHADES.indexOf("halo");

/** @param {Row} row */
export const shadeOf = ({ label }) =>
  label.startsWith("R⁺") ? "accent" : label.startsWith("R⁻") ? "muted" : "green";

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
  size = { width: 20, height: 22 };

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
    this.body = el("div", { class: "ssg-cells" }, this.plot, this.overlay);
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
    this.scroller.addEventListener("scroll", () => this.#drawTile());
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
    this.root.hidden = !table;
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
    this.#drawMarks();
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
    const boxes = [this.#box("cover", filled, 0, rows - filled, columns)];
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
    const { scroller, size } = this;
    const height = scroller.clientHeight - this.header.offsetHeight;
    const bottom = (row + 1) * size.height;
    const top =
      (row - firstSource + 2) * size.height <= height ? firstSource * size.height : row * size.height;
    if (bottom > scroller.scrollTop + height) scroller.scrollTop = Math.min(top, bottom - height * 0.7);
    else if (top < scroller.scrollTop) scroller.scrollTop = top;
    if (column === undefined) return;
    const width = scroller.clientWidth - this.corner.offsetWidth;
    const left = column * size.width;
    if (left < scroller.scrollLeft || left + size.width > scroller.scrollLeft + width) {
      scroller.scrollLeft = left - width / 2;
    }
  }

  #markLabels() {
    for (const label of /** @type {Iterable<HTMLElement>} */ (this.labels.children)) {
      const row = Number(label.dataset.row);
      const { written = [], read = [], filled = 0 } = this.marks ?? {};
      const role = written.includes(row)
        ? "written"
        : read.includes(row)
          ? "read"
          : row < filled
            ? ""
            : "later";
      if (label.dataset.role !== role) label.dataset.role = role;
    }
  }

  #drawTile() {
    const { table, scroller, size } = this;
    if (!table) return;
    /** @type {(from: number | undefined, scroll: number, view: number, unit: number, span: number, all: number) => number} */
    const start = (from, scroll, view, unit, span, all) => {
      const [first, last] = [scroll / unit, Math.min(all, (scroll + view) / unit)];
      if (from !== undefined && from <= first && last <= from + span) return from;
      return Math.max(0, Math.min(all - span, Math.floor((first + last - span) / 2)));
    };
    const row = start(
      this.#tile?.row,
      scroller.scrollTop,
      scroller.clientHeight,
      size.height,
      TILE.rows,
      table.rows.length,
    );
    const column = start(
      this.#tile?.column,
      scroller.scrollLeft,
      scroller.clientWidth,
      size.width,
      TILE.columns,
      table.columns.length,
    );
    if (row === this.#tile?.row && column === this.#tile.column) return;
    const tile = (this.#tile = { row, column });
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
        return el(
          "div",
          { style, title: `${label}: the totals of ${meaning}`, "data-row": String(row + i) },
          label,
        );
      }),
    );
    this.#markLabels();
    load("plotly").then(() => tile === this.#tile && this.#drawHeatmap(rows, columns, tile, every === 1));
  }

  /** @type {(rows: Row[], columns: string[], tile: {row: number, column: number}, numbered: boolean) => void} */
  #drawHeatmap(rows, columns, tile, numbered) {
    const { palette, size } = this;
    const shades = SHADES.map((name) => palette[name]);
    const text = {
      x: /** @type {number[]} */ ([]),
      y: /** @type {number[]} */ ([]),
      text: /** @type {string[]} */ ([]),
    };
    /** @type {string[]} */
    const color = [];
    const z = rows.map((row, y) => {
      const line = columns.map(() => 0);
      const shade = SHADES.indexOf(shadeOf(row));
      for (const [cells, value] of /** @type {[number[], number][]} */ ([
        [row.cells, shade],
        [row.trimmed ?? [], TRIMMED],
      ])) {
        for (const x of cells.map((cell) => cell - tile.column).filter((x) => x >= 0 && x < columns.length)) {
          line[x] = value;
          if ((!numbered && value !== TRIMMED) || color.length > MOST_NUMBERED_CELLS) continue;
          text.x.push(x);
          text.y.push(y);
          text.text.push(value === TRIMMED ? "×" : columns[x]);
          color.push(value === TRIMMED ? palette.red : palette.paper);
        }
      }
      return line;
    });
    const colorscale = shades.map((shade, i) => [i / (shades.length - 1), shade]);
    const textfont = { family: FONT, size: size.height * 0.56, color, weight: 600 };
    const gap = size.width > 9 ? 2 : 1;
    Object.assign(this.plot.style, {
      top: `${tile.row * size.height}px`,
      left: `${tile.column * size.width}px`,
    });
    // Plotly refuses a plot under 10 pixels, so one spare column is drawn and clipped.
    const span = columns.length + 1;
    Plotly.react(
      this.plot,
      [
        { type: "heatmap", z, zmin: 0, zmax: 4, colorscale, showscale: false, xgap: gap, ygap: 2 },
        { type: "scatter", mode: "text", ...text, textfont },
      ],
      {
        width: span * size.width,
        height: rows.length * size.height,
        margin: { l: 0, r: 0, t: 0, b: 0 },
        xaxis: { visible: false, range: [-0.5, span - 0.5] },
        yaxis: { visible: false, range: [rows.length - 0.5, -0.5] },
        paper_bgcolor: palette.paper,
        plot_bgcolor: palette.paper,
        showlegend: false,
      },
      { staticPlot: true },
    );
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
