// How a table looks. The same routine paints the stage's canvas and writes SVG and TikZ.

import { widthOf } from "../graph/captions.js";
import { textWidth } from "../graph/geometry.js";
import { drawArc } from "../graph/glyphs.js";
import { drawBox } from "../graph/pens.js";
import { grouped } from "../stage/chips.js";
import { tint } from "../theme.js";

const SMALLEST_NUMBER = 0.66; // of the type size
const ALWAYS_NUMBERED = 26; // columns
const GAPLESS = 5; // pixels a cell
const TONES = /** @type {const} */ ({ in: "accent", out: "muted", all: "green" });

/** @typedef {{em: number, line: number, labels: number, cell: number, gutter: number, digits: number}} Sizes */

/**
 * @typedef {object} Sheet
 * @property {Table} table
 * @property {TableMarks} marks
 * @property {import("./lines.js").Line[]} lines
 * @property {Sizes} sizes
 * @property {Palette} palette
 * @property {Cell | null} [caret]
 * @property {number | null} [lit] the row pointed at
 * @property {number} [arrived] how far the copies have slid, from 0 to 1
 */

/** @type {(text: string, size: number) => number} */
const pixels = (text, size) => widthOf(text, 500, size) * size;

/** @type {(table: Table, width: number, em: number) => Sizes} */
export function sizesOf({ rows, columns }, width, em) {
  /** @type {(namesOf: (row: Table["rows"][0]) => string[]) => number} */
  const roomFor = (namesOf) =>
    rows
      .slice(0, 2000)
      .flatMap(namesOf)
      .reduce((most, name) => Math.max(most, pixels(name, em * 0.92)), 3 * em) +
    2.1 * em;
  const digits = textWidth(grouped(columns.at(-1) ?? ""), 1);
  const gutter = rows.some((row) => row.copies?.some((copy) => copy.lost.length)) ? 3.7 * em : 4;
  const numbered = columns.length <= ALWAYS_NUMBERED && digits < 2.5;
  const least = numbered ? digits * em * SMALLEST_NUMBER + 3.5 : 2;
  // The labels of the copies give way to the columns; those of the rows do not.
  const forCopies = roomFor((row) => (row.copies ?? []).map((copy) => copy.label));
  const wanted = Math.max(
    roomFor((row) => [`${row.words} ${row.symbol}`]),
    Math.min(forCopies, width - gutter - least * columns.length),
  );
  const labels = Math.floor(Math.min(wanted, width * (width < 28 * em ? 0.38 : 0.44)));
  const cell = Math.max(
    least,
    Math.min(Math.max(3, digits + 1) * em, (width - labels - gutter) / columns.length),
  );
  return { em, line: Math.round(em * 1.5), labels, cell, gutter, digits };
}

/** @type {(text: string, width: number, size: number) => string} */
function clipped(text, width, size) {
  const share = width / pixels(text, size);
  return share >= 1 ? text : `${[...text].slice(0, Math.max(1, [...text].length * share - 1)).join("")}…`;
}

/** @type {(label: string, width: number, size: number) => string} A label keeps its shift or its "+3", if little else. */
function fitted(label, width, size) {
  if (pixels(label, size) <= width) return label;
  const [, words = label, shift = ""] =
    /^(?:earlier )?“?(.*?)”?( \+[^+:]*| (?:in|out): [^:]*)$/s.exec(label) ?? [];
  const [open, close] = label.includes("“") ? ["“", `”${shift}`] : ["", shift];
  return open + clipped(words, width - pixels(open + close, size), size) + close;
}

/** @type {(sheet: Sheet, view: Box) => {seen: Sheet["lines"], frame: Frame, top: (i: number) => number}} */
function inView({ table, lines, sizes: { line, cell, labels } }, view) {
  const first = Math.floor(view.top / line);
  const frame = {
    x: (/** @type {number} */ column) => labels + column * cell - view.left,
    from: Math.floor(view.left / cell),
    to: Math.min(table.columns.length, Math.ceil((view.left + view.width - labels) / cell)),
  };
  const seen = lines.slice(first, first + Math.ceil(view.height / line));
  return { seen, frame, top: (i) => (first + i + 1) * line - view.top };
}

/** @type {(pen: Pen, sheet: Sheet, view: Box) => void} One frame of the slide, over a table that is drawn. */
export function redrawCopies(pen, sheet, view) {
  const { seen, frame, top } = inView(sheet, view);
  const { labels, line } = sheet.sizes;
  seen.forEach((each, i) => {
    if (each.kind !== "copy" || top(i) < line) return;
    drawBox(
      pen,
      { left: labels - 1, top: top(i), width: view.width, height: line },
      { fill: sheet.palette.paper },
    );
    drawCopy(pen, sheet, frame, each.copy, top(i));
  });
}

/**
 * Draw the part of a table that is in view, with its header and labels, from the pen's origin.
 * @type {(pen: Pen, sheet: Sheet, view: Box) => void}
 */
export function drawTable(pen, sheet, view) {
  const { palette, sizes } = sheet;
  const { seen, frame, top } = inView(sheet, view);
  seen.forEach((each, i) => {
    if (each.kind === "row") drawRow(pen, sheet, frame, each.row, top(i));
    if (each.kind === "copy") drawCopy(pen, sheet, frame, each.copy, top(i));
  });
  seen.forEach((each, i) => each.kind === "row" && drawRings(pen, sheet, frame, each.row, top(i)));
  if (view.left)
    drawBox(pen, { left: 0, top: 0, width: sizes.labels - 1, height: view.height }, { fill: palette.paper });
  seen.forEach((each, i) => {
    drawLabel(pen, sheet, each, top(i), view.width);
    if (each.kind === "row") pointAtHidden(pen, sheet, frame, each.row, top(i), view.width);
  });
  drawHeader(pen, sheet, frame, view);
}

/** @typedef {{x: (column: number) => number, from: number, to: number}} Frame the columns in view */

/** @type {(sizes: Sizes, frame: Frame, column: number, span: number, top: number) => Box} */
function cellBox({ cell, line }, frame, column, span, top) {
  const gap = cell > 9 ? 1 : cell > GAPLESS ? 0.5 : 0;
  return { left: frame.x(column) + gap, top: top + 1, width: span * cell - 2 * gap, height: line - 2 };
}

/** @type {(columns: number[], sizes: Sizes) => number[][]} First column and span; cells with no gap are joined. */
function runsOf(columns, { cell }) {
  /** @type {number[][]} */
  const runs = [];
  for (const column of columns) {
    const last = runs.at(-1);
    if (last && cell <= GAPLESS && last[0] + last[1] === column) last[1] += 1;
    else runs.push([column, 1]);
  }
  return runs;
}

/** @type {(sizes: Sizes) => number} The type size of a number in a cell, or 0 if there is no room. */
function numberSize({ em, cell, digits }) {
  const size = Math.min(em * 0.9, (cell - 3) / digits);
  return size >= em * SMALLEST_NUMBER ? size : 0;
}

/** @type {(pen: Pen, sheet: Sheet, frame: Frame, number: number, top: number) => void} */
function drawRow(pen, { table, marks, sizes, palette }, frame, number, top) {
  const [row, { from, to }, y] = [table.rows[number], frame, top + sizes.line / 2];
  const box = (/** @type {number} */ column, span = 1) => cellBox(sizes, frame, column, span, top);
  const written = number < marks.filled;
  drawBox(pen, box(from, to - from), written ? { fill: palette.panel } : { stroke: palette.panel, width: 1 });
  if (marks.window && number === table.rows.length - 1) {
    const [low, high] = marks.window;
    drawBox(pen, box(low, high - low + 1), {
      fill: tint(palette.green, 0.2, palette),
      stroke: palette.green,
    });
  }
  for (let column = from + 1; column < to && sizes.cell > 9; column++) {
    const x = frame.x(column);
    pen.path(
      [
        { x, y: top + 2 },
        { x, y: top + sizes.line - 2 },
      ],
      { stroke: palette[written ? "paper" : "panel"], width: 1 },
    );
  }
  if (!written) return;
  const last = Math.min(to - 1, number === marks.written[0] ? (marks.cursor ?? to) : to);
  const shown = (/** @type {number} */ column) => from <= column && column <= last;
  const [cells, size, fill] = [row.cells.filter(shown), numberSize(sizes), palette[TONES[row.kind]]];
  const trimmed = row.trimmed?.filter(shown) ?? [];
  for (const [column, span] of runsOf(cells, sizes)) drawBox(pen, box(column, span), { fill });
  let first = 0; // of a run of neighbours
  let free = from; // the column after the last cell or number
  cells.forEach((column, i) => {
    if (cells[i - 1] !== column - 1) first = column;
    if (!size && cells[i + 1] === column + 1) return;
    let text = grouped(table.columns[column]);
    if (size)
      return pen.text({ x: frame.x(column + 0.5), y }, text, { size, color: palette.paper, bold: true });
    // Narrow cells have their numbers beside them, where the row leaves room.
    if (first < column) text = grouped(table.columns[first]) + (column - first > 1 ? "…" : ", ") + text;
    const next = Math.min(cells[i + 1] ?? to, trimmed.find((other) => other > column) ?? to);
    const [lettering, span] = [{ size: sizes.em * 0.8, color: fill }, textWidth(text, sizes.em * 0.8) + 4];
    const before = Math.max(free, (trimmed.findLast((other) => other < first) ?? -1) + 1);
    free = column + 1;
    if (span < (next - column - 1) * sizes.cell) {
      pen.text({ x: frame.x(column + 1) + 2, y }, text, { ...lettering, align: "start" });
      free += span / sizes.cell;
    } else if (2 * span < (first - before) * sizes.cell)
      pen.text({ x: frame.x(first) - 2, y }, text, { ...lettering, align: "end" });
  });
  for (const column of trimmed) {
    // Crosses in narrow cells would hide their neighbours.
    if (sizes.cell <= 9) drawBox(pen, { ...box(column), top: y - 3, height: 6 }, { fill: palette.red });
    else pen.text({ x: frame.x(column + 0.5), y }, "×", { size: sizes.em, color: palette.red, bold: true });
  }
}

/**
 * Without this, a row whose totals are scrolled out of view would look empty.
 * @type {(pen: Pen, sheet: Sheet, frame: Frame, row: number, top: number, width: number) => void}
 */
function pointAtHidden(pen, { table, marks, sizes, palette }, frame, row, top, width) {
  const { cells, kind } = table.rows[row];
  if (row >= marks.filled || !cells.length || (row === marks.written[0] && marks.cursor !== null)) return;
  const y = top + sizes.line / 2;
  /** @type {(tip: number, back: number) => void} */
  const point = (tip, back) =>
    pen.path(
      [
        { x: tip + back, y: y - 5 },
        { x: tip, y },
        { x: tip + back, y: y + 5 },
      ],
      { stroke: palette[TONES[kind]], width: 2 },
    );
  if (cells[0] < frame.from) point(sizes.labels - 2, 4);
  if (cells[cells.length - 1] >= frame.to) point(width - 2, -4);
}

/** @type {(pen: Pen, sheet: Sheet, frame: Frame, copy: Copy, top: number) => void} */
function drawCopy(pen, { table, sizes, palette, arrived = 1 }, frame, { moves, lost }, top) {
  const [edge, size, y] = [table.columns.length, numberSize(sizes), top + sizes.line / 2];
  const box = (/** @type {number} */ column) => cellBox(sizes, frame, column, 1, top);
  const [start, end] = moves[0] ?? [lost[0]?.[0], edge];
  if (start < end) drawBox(pen, box(start), { stroke: palette.violet, width: 1, dashed: true });
  if ((end - start) * sizes.cell > sizes.cell + 10) {
    const [from, to] = [
      { x: frame.x(start + 1), y },
      { x: frame.x(end), y },
    ];
    drawArc(pen, { from, via: from, to }, { stroke: palette.violet, width: 1.2 }, 6);
  }
  const paint = { fill: tint(palette.violet, 0.25, palette), stroke: palette.violet, width: 1 };
  const origins = new Map(moves.map(([from, to]) => [to, from]));
  for (const [to, span] of runsOf([...origins.keys()], sizes)) {
    const column = to * arrived + (origins.get(to) ?? to) * (1 - arrived);
    if (column + span < frame.from || column > frame.to) continue;
    drawBox(pen, cellBox(sizes, frame, column, span, top), paint);
    if (size)
      pen.text({ x: frame.x(column + 0.5), y }, grouped(table.columns[to]), { size, color: palette.ink });
  }
  if (arrived < 1) for (const [from] of lost) drawBox(pen, box(from + (edge - from) * arrived), paint);
  else {
    // Totals past the budget, struck out, as far as there is room.
    let x = frame.x(edge) + 6;
    for (const [i, [, total]] of lost.entries()) {
      const lettering = /** @type {const} */ ({ size: sizes.em * 0.95, color: palette.red, align: "start" });
      const [width, room] = [textWidth(total, lettering.size), frame.x(edge) + sizes.gutter - x];
      const fits = width + (i + 1 < lost.length ? lettering.size + 3 : 0) <= room;
      pen.text({ x, y }, fits ? total : i ? "…" : "×", lettering);
      if (!fits) break;
      pen.path(
        [
          { x: x - 1, y: y + 4 },
          { x: x + width + 1, y: y - 3 },
        ],
        { stroke: palette.red, width: 0.9 },
      );
      x += width + 5;
    }
  }
}

/** @type {(pen: Pen, sheet: Sheet, frame: Frame, row: number, top: number) => void} */
function drawRings(pen, { table, marks, sizes, palette, caret, lit }, frame, row, top) {
  const box = (/** @type {number} */ column, span = 1) => cellBox(sizes, frame, column, span, top);
  const whole = box(0, table.columns.length);
  if (marks.read.includes(row)) drawBox(pen, whole, { stroke: palette.violet, width: 1.8, dashed: true });
  if (marks.written[0] === row) drawBox(pen, whole, { stroke: palette.amber, width: 2.2 });
  if (lit === row) drawBox(pen, whole, { stroke: palette.violet, width: 3 });
  for (const [r, column] of marks.guesses) if (r === row) drawBox(pen, box(column), { fill: palette.amber });
  marks.cells.forEach(([r, column], i) => {
    if (r === row) drawBox(pen, box(column), { stroke: i ? palette.violet : palette.ink, width: 3.2 });
  });
  if (caret?.[0] === row) drawBox(pen, box(caret[1]), { stroke: palette.ink, width: 2, dashed: true });
}

/** @type {(pen: Pen, sheet: Sheet, line: import("./lines.js").Line, top: number, width: number) => void} */
function drawLabel(pen, { table, marks, sizes, palette }, line, top, width) {
  const { em, labels } = sizes;
  const [size, y] = [em * 0.92, top + sizes.line / 2];
  /** @type {(text: string, x: number, end: number, color: string, bold?: boolean) => void} */
  const write = (text, x, end, color, bold) =>
    pen.text({ x, y }, clipped(text, end - x, size), { size, color, bold, align: "start" });
  const ink = line.row < marks.filled ? palette.ink : palette.muted;
  if (line.kind === "heading") return write(line.text, em * 0.6, width, ink, true);
  if (line.kind === "copy")
    return write(fitted(grouped(line.copy.label), labels - em * 1.6, size), em * 1.2, width, palette.violet);
  if (line.kind !== "row")
    return write(line.text, em * 1.2, width, line.kind === "fold" ? palette.accent : palette.violet);
  const { words, symbol } = table.rows[line.row];
  const [written, read] = [marks.written.includes(line.row), marks.read.includes(line.row)];
  if (written) drawBox(pen, { left: 0, top, width: labels - 1, height: sizes.line }, { fill: palette.halo });
  const end = labels - pixels(symbol, size) - 6;
  write(fitted(words, end - em * 1.2, size), em * 1.2, end, read ? palette.violet : ink);
  if (symbol)
    pen.text({ x: labels - 4, y }, symbol, { size: size * 0.9, color: palette.muted, align: "end" });
}

/** @type {(pen: Pen, sheet: Sheet, frame: Frame, view: Box) => void} */
function drawHeader(pen, { table, marks, sizes, palette }, frame, view) {
  const { em, line, cell, labels, gutter } = sizes;
  const [edge, y] = [frame.x(table.columns.length), line / 2];
  const lettering = { size: numberSize(sizes) * 0.95 || em * 0.8, color: palette.muted };
  drawBox(pen, { left: 0, top: 0, width: view.width, height: line }, { fill: palette.paper });
  if (marks.window) {
    const [low, high] = marks.window;
    const left = Math.max(labels, frame.x(low));
    const box = { left, top: 1, width: Math.max(0, frame.x(high + 1) - left), height: line - 2 };
    drawBox(pen, box, { fill: tint(palette.green, 0.2, palette), stroke: palette.green });
  }
  const width = sizes.digits * lettering.size + 5;
  const every = [1, 2, 5, 10, 20, 25, 50].find((n) => n * cell >= width * (n > 1 ? 1.25 : 1)) ?? 100;
  // A ringed cell that is too narrow for its number has it here.
  const ringed = numberSize(sizes) ? -Infinity : (marks.cells[0]?.[1] ?? -Infinity);
  if (frame.from <= ringed && ringed < frame.to) {
    const at = { x: Math.min(frame.x(ringed + 0.5), edge - width / 2 + 2), y };
    pen.text(at, grouped(table.columns[ringed]), { ...lettering, color: palette.ink, bold: true });
  }
  for (let column = Math.ceil(frame.from / every) * every; column < frame.to; column += every) {
    if (Math.abs(column - ringed) * cell < 1.5 * width) continue;
    const [x, text] = [frame.x(column + 0.5), grouped(table.columns[column])];
    const half = textWidth(text, lettering.size) / 2;
    if (x - half > labels - 6 && x + half < edge + 4) pen.text({ x, y }, text, lettering);
  }
  const small = { size: em * 0.8, color: palette.muted };
  pen.text({ x: labels - 8, y }, marks.window ? "total; green: the window" : "total weight", {
    ...small,
    align: "end",
  });
  if (gutter < em) return;
  pen.path(
    [
      { x: edge + 2, y: 3 },
      { x: edge + 2, y: view.height },
    ],
    { stroke: palette.red, width: 1 },
  );
  pen.text({ x: edge + 6, y }, "past B", { ...small, color: palette.red, align: "start" });
}
