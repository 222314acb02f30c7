// Reads what the trace recorded about one cell.

import { chip } from "../stage/chips.js";

/** @type {(table: Table, cell: Cell) => Cell[] | null} The cells that it came from; null if it is false. */
function originOf(table, [row, column]) {
  const { cells, origins, rules } = table.rows[row];
  const origin = origins[cells.indexOf(column)];
  return origin ? origin.slice(1).map((source, i) => [rules[origin[0]][i], source]) : null;
}

/** @type {(table: Table, cell: Cell) => number[]} The vertices that a true cell adds to those it came from. */
function addedAt(table, [row, column]) {
  const { cells, origins, vertices, adds } = table.rows[row];
  return adds?.[origins[cells.indexOf(column)][0]] ?? vertices;
}

/**
 * @param {Table} table
 * @param {Cell} cell
 * @param {Scene} scene
 * @returns {{text: string, sources: Cell[], rows: number[], vertices: number[] | null}}
 */
export function explainCell(table, cell, scene) {
  const row = table.rows[cell[0]];
  const total = table.columns[cell[1]];
  const named = (/** @type {number} */ r) => chip(`row:${r}`, table.rows[r].label);
  const sources = originOf(table, cell);
  if (!sources) {
    const text = row.trimmed?.includes(cell[1])
      ? `${total} can be reached in ${named(cell[0])}, but was dropped: a nearly equal total stands in for it.`
      : `${total} is not in ${named(cell[0])}. ${row.why_not.replaceAll("{total}", total)}`;
    return { text, sources: [], rows: [...new Set(row.rules.flat())], vertices: null };
  }
  const vertices = [];
  for (const stack = [cell]; stack.length;) {
    const next = /** @type {Cell} */ (stack.pop());
    vertices.push(...addedAt(table, next));
    stack.push(...(originOf(table, next) ?? []));
  }
  const names = vertices
    .sort((a, b) => a - b)
    .map((v) => chip(`vertex:${table.scene}:${v}`, scene.nodes[v].name));
  const listed =
    names.length > 7 ? `${names.slice(0, 6).join(", ")} and ${names.length - 6} more` : names.join(", ");
  const parts = sources.map(([r, c]) => `${table.columns[c]} in ${named(r)}`);
  if (parts.length) parts.push(...addedAt(table, cell).map((v) => `the weight of ${scene.nodes[v].name}`));
  const text =
    `${total} is in ${named(cell[0])}. ` +
    `${parts.length ? `It comes from ${parts.join(" plus ")}, and is` : "It is"} reached by ` +
    `${names.length ? `{${listed}}` : "the empty set"}.` +
    (cell[0] < table.rows.length - 1 && row.marks ? " Only the shaded part is decided so far." : "");
  return { text, sources, rows: sources.map(([r]) => r), vertices };
}
