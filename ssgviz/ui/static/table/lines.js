// Which lines a table shows at one step: headings, rows, the copies that make up a new row, and folds.

const RECENT_ROWS = 10;

/**
 * @typedef {{kind: "row", row: number}
 *   | {kind: "heading" | "fold" | "note", text: string, row: number}
 *   | {kind: "copy", copy: Copy, row: number}} Line
 * @typedef {{first: number, end: number, lastRead: number}} Group
 */

/** @type {WeakMap<Table, Group[]>} */
const known = new WeakMap();

/** @param {Table} table the runs of rows under one heading, each with the last row that reads it */
function groupsOf(table) {
  const groups = known.get(table) ?? [];
  if (groups.length) return groups;
  known.set(table, groups);
  /** @type {Group[]} */
  const groupOfRow = [];
  table.rows.forEach((row, i) => {
    if (row.group !== table.rows[i - 1]?.group) groups.push({ first: i, end: i, lastRead: -1 });
    groupOfRow[i] = groups[groups.length - 1];
    groupOfRow[i].end += 1;
    for (const source of row.rules.flat()) groupOfRow[source].lastRead = i;
  });
  return groups;
}

/**
 * @param {Table} table
 * @param {TableMarks} marks
 * @param {boolean} folded whether to fold the rows that no later step reads
 * @param {number[]} [wanted] more rows that must be seen
 */
export function linesOf(table, marks, folded, wanted = []) {
  const { filled, cells } = marks;
  const marked = [...marks.written, ...marks.read, ...cells.map(([row]) => row), ...wanted];
  const opened = cells.length || marks.cursor !== null ? [] : marks.written.filter((row) => row < filled);
  /** @type {Line[]} */
  const lines = [];
  let hidden = 0;
  /** @param {number} end */
  function closeFold(end) {
    const text = `▸ ${hidden.toLocaleString("en")} ${end > filled ? "more" : "finished"} row${hidden > 1 ? "s" : ""}`;
    if (hidden) lines.push({ kind: "fold", text, row: end - 1 });
    hidden = 0;
  }
  for (const { first, end, lastRead } of groupsOf(table)) {
    const inUse =
      first <= Math.max(filled, RECENT_ROWS) && (lastRead >= filled || end > filled - RECENT_ROWS);
    if (folded && !inUse && !marked.some((row) => first <= row && row < end)) {
      hidden += end - first;
      continue;
    }
    closeFold(first);
    lines.push({ kind: "heading", text: table.rows[first].group, row: first });
    for (let row = first; row < end; row++) {
      lines.push({ kind: "row", row });
      if (row !== opened.at(-1)) continue;
      const { copies = [], more_copies: more } = table.rows[row];
      for (const copy of copies) lines.push({ kind: "copy", copy, row });
      if (more) lines.push({ kind: "note", text: `and ${more} more cop${more > 1 ? "ies" : "y"}`, row });
    }
  }
  closeFold(table.rows.length);
  return lines;
}
