// The drawing being edited, with its undo history. The server validates and solves it.

const MOST_UNDOS = 200;
const NUMBER = /^(\d{1,18}(\.\d{0,12})?|\.\d{1,12})$/;
const THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;

/** An edit that cannot be made; its message is for the user. */
export class Refusal extends Error {}

/** @param {Drawing["nodes"][number]} node */
export const nameOf = (node) => node.label || node.id;

/** @type {(text: string, what: string) => string} */
function amount(text, what) {
  const [typed, decimal] = [text.trim(), text.trim().replace(",", ".")];
  if (THOUSANDS.test(typed))
    throw new Refusal(`${what} could be ${typed.replace(",", "")} or ${decimal}. Type the one you mean.`);
  if (NUMBER.test(decimal)) return decimal;
  throw new Refusal(`${what} must be a number of 0 or more, such as 3 or 2.5, not "${text}".`);
}

/** @param {Drawing} drawing */
const contentOf = ({ nodes, edges }) => JSON.stringify([nodes.map(({ id, weight }) => [id, weight]), edges]);

export class Sketch {
  /** @type {Drawing[]} */
  past = [];
  /** @type {Drawing[]} */
  future = [];
  /** The last message, until the server answers it. @type {{number: number, text?: string, at: number} | null} */
  awaited = null;
  /** The number of the last message that came from the canvas or the tables. */
  #lastEdit = 0;
  /** The drawing that typing last made. @type {Drawing | null} */
  #typed = null;

  /** @param {EditorOptions} options */
  constructor(options) {
    this.options = options;
    this.drawing = options.drawing;
  }

  /** @param {Drawing} drawing */
  replace(drawing) {
    if (JSON.stringify(drawing) === JSON.stringify(this.drawing)) return;
    this.past = [...this.past.slice(1 - MOST_UNDOS), this.drawing];
    this.future = [];
    this.drawing = drawing;
  }

  /** @type {(number: number, text?: string) => void} */
  expect(number, text) {
    this.awaited = { number, text, at: Date.now() };
    if (text === undefined) this.#lastEdit = number;
  }

  get hasUnseenEdit() {
    return (this.options.typing?.seen ?? 0) < this.#lastEdit;
  }

  /**
   * Take what the server sends. Text is `unheard` if the server lost it and came back with the same graph.
   * @param {EditorOptions} options
   */
  receive(options) {
    const replaced = options.revision !== this.options.revision;
    const { drawing, typing } = (this.options = options);
    const [seen, isTyping] = [typing?.seen ?? 0, this.awaited?.text !== undefined];
    const unheard =
      replaced && contentOf(drawing) === contentOf(this.drawing) ? this.awaited?.text : undefined;
    const retyped = !replaced && isTyping && seen > this.#lastEdit && this.#retype(drawing);
    if (replaced) this.replace(drawing);
    if (replaced) this.#lastEdit = 0;
    if (replaced || seen >= (this.awaited?.number ?? 0)) this.awaited = null;
    return { replaced, retyped, unheard };
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** @param {Point} at */
  addVertex({ x, y }) {
    const { nodes } = this.drawing;
    if (nodes.length >= this.options.most)
      throw new Refusal(`A drawing holds ${this.options.most} vertices at most.`);
    const taken = new Set(nodes.flatMap((node) => [node.id, nameOf(node)]));
    const names = [
      ..."abcdefghijklmnopqrstuvwxyz",
      ...Array.from({ length: taken.size + 1 }, (_, i) => `v${i + 27}`),
    ];
    const id = /** @type {string} */ (names.find((name) => !taken.has(name)));
    this.#change({ nodes: [...nodes, { id, weight: "1", x: Math.round(x), y: Math.round(y) }] });
  }

  /** @type {(vertex: number, to: Point) => void} */
  move(vertex, { x, y }) {
    this.#changeVertex(vertex, { x: Math.round(x), y: Math.round(y) });
  }

  /** @type {(vertex: number, text: string) => void} */
  setWeight(vertex, text) {
    this.#changeVertex(vertex, {
      weight: amount(text, `The weight of ${nameOf(this.drawing.nodes[vertex])}`),
    });
  }

  /** @param {string} text */
  setBudget(text) {
    this.#change({ budget: amount(text, "The budget") });
  }

  /** @type {(vertex: number, text: string) => void} */
  rename(vertex, text) {
    const { nodes, edges } = this.drawing;
    const [name, old] = [text.trim(), nodes[vertex]];
    if (name === nameOf(old)) return;
    if (!name) throw new Refusal("A vertex needs a name.");
    if (nodes.some((node) => node !== old && [node.id, node.label].includes(name))) {
      throw new Refusal(`There is already a vertex named "${name}".`);
    }
    if (old.label) return this.#changeVertex(vertex, { label: name });
    const renamed = (/** @type {string} */ id) => (id === old.id ? name : id);
    this.#change({
      nodes: nodes.with(vertex, { ...old, id: name }),
      edges: edges.map(({ source, target }) => ({ source: renamed(source), target: renamed(target) })),
    });
  }

  /** @param {string} name */
  vertexNamed(name) {
    const { nodes } = this.drawing;
    const byId = nodes.findIndex((node) => node.id === name.trim());
    const vertex = byId >= 0 ? byId : nodes.findIndex((node) => node.label === name.trim());
    if (vertex < 0) throw new Refusal(`There is no vertex named "${name}".`);
    return vertex;
  }

  /**
   * Add an arc, or put it in the place of the arc at `position`.
   * @type {(from: number, to: number, position?: number) => void}
   */
  setArc(from, to, position = this.drawing.edges.length) {
    const { nodes, edges } = this.drawing;
    const [source, target] = [nodes[from].id, nodes[to].id];
    if (from === to) throw new Refusal("A vertex cannot be joined to itself.");
    const same = (/** @type {Drawing["edges"][number]} */ edge) =>
      (edge.source === source && edge.target === target) ||
      (!this.options.directed && edge.source === target && edge.target === source);
    if (edges.some((edge, i) => i !== position && same(edge))) {
      throw new Refusal(`${nameOf(nodes[from])} is already joined to ${nameOf(nodes[to])}.`);
    }
    this.#change({ edges: edges.toSpliced(position, 1, { source, target }) });
  }

  /** @param {number} position */
  reverse(position) {
    const { source, target } = this.drawing.edges[position];
    this.setArc(this.vertexNamed(target), this.vertexNamed(source), position);
  }

  /** @param {number} element a vertex, or an arc numbered after the vertices */
  remove(element) {
    const { nodes, edges } = this.drawing;
    if (element >= nodes.length) return this.#change({ edges: edges.toSpliced(element - nodes.length, 1) });
    const { id } = nodes[element];
    this.#change({
      nodes: nodes.toSpliced(element, 1),
      edges: edges.filter((edge) => edge.source !== id && edge.target !== id),
    });
  }

  clear() {
    this.#change({ nodes: [], edges: [] });
  }

  /** @returns {Scene} */
  scene() {
    const { nodes, edges } = this.drawing;
    const index = new Map(nodes.map((node, i) => [node.id, i]));
    const { directed, weighted } = this.options;
    return {
      title: "Drawing",
      directed,
      nodes: nodes.map((node) => ({
        name: nameOf(node),
        weight: weighted ? node.weight : null,
        x: node.x,
        y: node.y,
      })),
      arcs: edges.map(({ source, target }) => [source, target].map((id) => index.get(id) ?? 0)),
      groups: [],
    };
  }

  /**
   * Take the drawing that the text makes. A run of typing is one step to undo.
   * @param {Drawing} drawing
   */
  #retype(drawing) {
    if (JSON.stringify(drawing) === JSON.stringify(this.drawing)) return false;
    if (this.drawing === this.#typed) this.drawing = drawing;
    else this.replace(drawing);
    this.#typed = drawing;
    return true;
  }

  /** @param {Partial<Drawing>} change */
  #change(change) {
    this.replace({ ...this.drawing, ...change });
  }

  /** @type {(vertex: number, change: Partial<Drawing["nodes"][number]>) => void} */
  #changeVertex(vertex, change) {
    const { nodes } = this.drawing;
    this.#change({ nodes: nodes.with(vertex, { ...nodes[vertex], ...change }) });
  }

  /** @type {(from: Drawing[], to: Drawing[]) => void} */
  #travel(from, to) {
    const drawing = from.pop();
    if (!drawing) return;
    to.push(this.drawing);
    this.drawing = drawing;
  }
}
