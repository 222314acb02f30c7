// The drawing as two editable tables: the route for the keyboard and for screen readers.

import { button, el } from "../dom.js";
import { nameOf } from "./sketch.js";

/** @param {import("./editor.js").Editor} editor */
export function tables(editor) {
  const { sketch } = editor;
  const { directed, weighted } = sketch.options;
  const link = directed ? "arc" : "edge";
  const [vertexRows, arcRows] = [el("tbody"), el("tbody")];

  vertexRows.addEventListener("focusin", ({ target }) => {
    const v = [...vertexRows.children].findIndex((row) => row.contains(/** @type {Node} */ (target)));
    if (target instanceof HTMLInputElement) editor.view.reveal(v);
  });

  /** @type {(label: string, commit: (text: string) => void) => HTMLInputElement} */
  function field(label, commit) {
    const input = el("input", { "aria-label": label, autocomplete: "off", spellcheck: "false" });
    input.addEventListener("change", () => editor.edit(() => commit(input.value)));
    return input;
  }
  /** @type {(...cells: (HTMLElement | false)[]) => HTMLElement} */
  const row = (...cells) => el("tr", {}, ...cells.flatMap((cell) => (cell ? [el("td", {}, cell)] : [])));

  /** @param {number} v */
  const vertexRow = (v) =>
    row(
      field(`Name of vertex ${v + 1}`, (text) => sketch.rename(v, text)),
      weighted && field(`Weight of vertex ${v + 1}`, (text) => sketch.setWeight(v, text)),
      button(`Delete vertex ${v + 1}`, () => editor.remove(v), { icon: "remove" }),
    );

  /** @param {number} i */
  function arcRow(i) {
    const end = (/** @type {"source" | "target"} */ side) =>
      sketch.vertexNamed(sketch.drawing.edges[i][side]);
    const actions = el(
      "span",
      {},
      button(`Delete ${link} ${i + 1}`, () => editor.remove(sketch.drawing.nodes.length + i), {
        icon: "remove",
      }),
    );
    if (directed)
      actions.prepend(
        button(`Reverse arc ${i + 1}`, () => editor.edit(() => sketch.reverse(i)), { icon: "reverse" }),
      );
    return row(
      field(`Start of ${link} ${i + 1}`, (text) => sketch.setArc(sketch.vertexNamed(text), end("target"), i)),
      field(`End of ${link} ${i + 1}`, (text) => sketch.setArc(end("source"), sketch.vertexNamed(text), i)),
      actions,
    );
  }

  const [from, to] = ["Start", "End"].map((side, i) =>
    el("input", {
      "aria-label": `${side} of a new ${link}`,
      placeholder: i ? "to" : "from",
      autocomplete: "off",
    }),
  );
  function addArc() {
    if (!editor.edit(() => sketch.setArc(sketch.vertexNamed(from.value), sketch.vertexNamed(to.value))))
      return;
    from.value = to.value = "";
    from.focus();
  }
  to.addEventListener("keydown", (event) => event.key === "Enter" && addArc());
  function addVertex() {
    if (editor.edit(() => sketch.addVertex(editor.freeSpot())))
      vertexRows.lastElementChild?.querySelector("input")?.select();
  }

  /** @type {(caption: string, columns: (string | false)[], body: HTMLElement, footer: HTMLElement) => HTMLElement} */
  function table(caption, columns, body, footer) {
    const head = el(
      "tr",
      {},
      ...columns.flatMap((text) => (text ? [el("th", { scope: "col" }, text)] : [])),
      el("td"),
    );
    const grid = el("table", { "aria-label": caption }, el("thead", {}, head), body);
    return el("div", { class: "ssg-pane" }, el("div", { class: "ssg-rows" }, grid), footer);
  }
  const root = el(
    "div",
    { class: "ssg-editor-tables" },
    table(
      "Vertices",
      ["Vertex", weighted && "Weight"],
      vertexRows,
      el("div", { class: "ssg-add" }, button("Add vertex", addVertex)),
    ),
    table(
      directed ? "Arcs" : "Edges",
      directed ? ["From", "Needs"] : ["Edge from", "To"],
      arcRows,
      el("div", { class: "ssg-add" }, from, to, button(`Add ${link}`, addArc)),
    ),
  );

  /**
   * Rows are reused, so the focus stays where it is.
   * @type {(body: HTMLElement, values: string[][], make: (i: number) => HTMLElement, selected: number) => void}
   */
  function fill(body, values, make, selected) {
    while (body.children.length > values.length) body.lastElementChild?.remove();
    while (body.children.length < values.length) body.append(make(body.children.length));
    values.forEach((texts, i) => {
      body.children[i].classList.toggle("ssg-selected", i === selected);
      body.children[i]
        .querySelectorAll("input")
        .forEach((input, j) => input.value === texts[j] || (input.value = texts[j]));
    });
  }

  function show() {
    const { nodes, edges } = sketch.drawing;
    const names = new Map(nodes.map((node) => [node.id, nameOf(node)]));
    const selected = editor.selected ?? -1;
    fill(
      vertexRows,
      nodes.map((node) => [nameOf(node), node.weight]),
      vertexRow,
      selected,
    );
    const ends = edges.map(({ source, target }) => [source, target].map((id) => names.get(id) ?? id));
    fill(arcRows, ends, arcRow, selected - nodes.length);
  }
  return { root, show };
}
