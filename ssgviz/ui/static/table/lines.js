// Which lines a table shows at one step: headings, rows, the copies that make up a new row, and folds.

const RECENT_ROWS = 10;
const [TALL_GROUP, KEPT_OF_TALL] = [8, 3]; // rows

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
 * @param {"none" | "finished" | "all"} folding of the rows that the step is not about
 * @param {number[]} [wanted] more rows that must be seen
 */
export function linesOf(table, marks, folding, wanted = []) {
  const folded = folding !== "none";
  const { filled, cells } = marks;
  // Of several rows written at once, the step is about the first.
  const subject = marks.written.slice(0, 1);
  const marked = [...subject, ...marks.read, ...cells.map(([row]) => row), ...wanted];
  const opened = cells.length || marks.cursor !== null ? null : subject.find((row) => row < filled);
  /** @type {Line[]} */
  const lines = [];
  let hidden = 0;
  /** @param {number} end */
  function closeFold(end, kind = end > filled ? "more" : folding === "all" ? "other" : "finished") {
    const text = `▸ ${hidden.toLocaleString("en")} ${kind} row${hidden > 1 ? "s" : ""}`;
    if (hidden) lines.push({ kind: "fold", text, row: end - 1 });
    hidden = 0;
  }
  for (const { first, end, lastRead } of groupsOf(table)) {
    const inUse =
      first <= Math.max(filled, RECENT_ROWS) &&
      (folding === "all" ? end > filled : lastRead >= filled || end > filled - RECENT_ROWS);
    if (folded && !inUse && !marked.some((row) => first <= row && row < end)) {
      hidden += end - first;
      continue;
    }
    closeFold(first);
    lines.push({ kind: "heading", text: table.rows[first].group, row: first });
    for (let row = first; row < end; row++) {
      if (folded && end - first > TALL_GROUP && row >= first + KEPT_OF_TALL && !marked.includes(row)) {
        hidden += 1;
        continue;
      }
      lines.push({ kind: "row", row });
      if (row !== opened) continue;
      const { copies = [], more_copies: more } = table.rows[row];
      for (const copy of copies) lines.push({ kind: "copy", copy, row });
      if (more) lines.push({ kind: "note", text: `and ${more} more cop${more > 1 ? "ies" : "y"}`, row });
    }
    closeFold(end, "more");
  }
  closeFold(table.rows.length);
  return lines;
}
