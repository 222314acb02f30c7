// Reads what the trace recorded about one cell.

/** @type {(table: Table, cell: Cell) => Cell[] | null} The cells that it came from; null if it is false. */
function originOf(table, [row, column]) {
  const { cells, origins, rules } = table.rows[row];
  const origin = origins[cells.indexOf(column)];
  return origin ? origin.slice(1).map((source, i) => [rules[origin[0]][i], source]) : null;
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
  const sources = originOf(table, cell);
  if (!sources) {
    const text = row.trimmed?.includes(cell[1])
      ? `${total} can be reached in ${row.label}, but was trimmed: a kept total lies in the same bucket.`
      : `${total} is not in ${row.label}, the totals of ${row.meaning}. ${row.why_not.replaceAll("{total}", total)}`;
    return { text, sources: [], rows: [...new Set(row.rules.flat())], vertices: null };
  }
  const vertices = [];
  for (const stack = [cell]; stack.length;) {
    const next = /** @type {Cell} */ (stack.pop());
    vertices.push(...table.rows[next[0]].vertices);
    stack.push(...(originOf(table, next) ?? []));
  }
  const names = vertices.sort((a, b) => a - b).map((v) => scene.nodes[v].name);
  const listed =
    names.length > 11 ? `${names.slice(0, 10).join(", ")} and ${names.length - 10} more` : names.join(", ");
  const parts = sources.map(([r, c]) => `${table.columns[c]} in ${table.rows[r].label}`).join(" plus ");
  const text =
    `${total} is in ${row.label}, the totals of ${row.meaning}. ` +
    `${parts ? `It comes from ${parts}, and is` : "It is"} reached by ${names.length ? `{${listed}}` : "∅"}.`;
  return { text, sources, rows: sources.map(([r]) => r), vertices };
}
