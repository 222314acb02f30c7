// Predict mode: asks before a step is revealed. The right answers are in the trace.

import { button, el } from "../dom.js";

const MOST_CELLS_TO_MARK = 12;

/** @typedef {Question & {row?: number}} Asked a question; with `row`, its answers are that row's true cells */

export class Predictor {
  on = false;
  /** @type {Asked | null} */
  asking = null;
  /** The cells marked so far. @type {Set<number>} */
  guesses = new Set();
  /** Whether the first answer at each step was right. @type {Map<number, boolean>} */
  results = new Map();
  /** @type {{step: number, right: boolean, text: string} | null} */
  feedback = null;
  root = el("div", { class: "ssg-answers", "data-testid": "ssg-answers" });

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** @type {(index: number) => Asked | null} */
  questionAt(index) {
    const { player } = this.stage;
    const step = player.trace.steps[index];
    if (!step) return null;
    if (step.question) return step.question;
    const table = player.tableAt(index);
    const row = step.written && table === player.tableAt(index - 1) ? table?.rows[step.written[0]] : null;
    if (!row?.rules.length || row.cells.length > MOST_CELLS_TO_MARK) return null;
    const prompt = `Mark the totals that belong in the orange row: those of ${row.meaning}.`;
    const answers = [...row.cells, ...(row.trimmed ?? [])];
    return { prompt, answers, explanation: step.text, row: step.written?.[0] };
  }

  /** Put the next step's question, if it has one that is still open. */
  ask() {
    const index = this.stage.player.index + 1;
    this.asking = this.on && !this.results.has(index) ? this.questionAt(index) : null;
    this.guesses.clear();
    if (this.asking)
      this.root.replaceChildren(
        ...this.#controls(this.asking),
        button("Show me", () => this.giveUp(), { id: "reveal" }),
      );
    return this.asking !== null;
  }

  cancel() {
    this.asking = null;
    this.root.replaceChildren();
  }

  reset() {
    this.cancel();
    this.results.clear();
    this.feedback = null;
  }

  /** @param {number} vertex */
  vertexClicked(vertex) {
    const { asking } = this;
    if (!asking || asking.choices || asking.row !== undefined) return;
    const name = this.#scene().nodes[vertex].name;
    const right = asking.answers.includes(vertex);
    const tie = right && vertex !== asking.answers[0];
    this.#settle(right, tie ? `Right: ${name} is just as good.` : right ? "Right." : `Not ${name}.`);
  }

  /** @param {Cell} cell */
  cellClicked([row, column]) {
    if (row === this.asking?.row && !this.guesses.delete(column)) this.guesses.add(column);
  }

  giveUp() {
    this.#settle(false, "Shown.");
  }

  get score() {
    return `${[...this.results.values()].filter(Boolean).length} of ${this.results.size} right`;
  }

  #scene() {
    const { trace, display } = this.stage.player;
    return trace.scenes[display.scenes.at(-1) ?? 0];
  }

  /** @type {(asked: Asked) => HTMLElement[]} */
  #controls({ choices, answers, row }) {
    if (choices) {
      return choices.map((choice, i) =>
        button(choice, () => this.#settle(answers.includes(i), answers.includes(i) ? "Right." : "Not so.")),
      );
    }
    if (row !== undefined) return [button("Check", () => this.#checkCells(answers), { id: "check-cells" })];
    const options = this.#scene().nodes.map((node) => el("option", {}, node.name));
    const none = el("option", { disabled: "", selected: "" }, "choose…");
    const select = el("select", { "aria-label": "Or choose the vertex here" }, none, ...options);
    return [
      select,
      button("Answer", () => select.selectedIndex && this.vertexClicked(select.selectedIndex - 1)),
    ];
  }

  /** @param {number[]} answers */
  #checkCells(answers) {
    /** @param {number[]} cells */
    const totals = (cells) => cells.map((cell) => this.stage.player.table?.columns[cell]).join(", ");
    const missed = totals(answers.filter((cell) => !this.guesses.has(cell)));
    const extra = totals([...this.guesses].filter((cell) => !answers.includes(cell)));
    const faults = [missed && `You missed ${missed}.`, extra && `No set reaches ${extra}.`].filter(Boolean);
    this.#settle(!faults.length, faults.join(" ") || "Right.");
  }

  /** @type {(right: boolean, verdict: string) => void} */
  #settle(right, verdict) {
    const step = this.stage.player.index + 1;
    this.results.set(step, right);
    this.feedback = { step, right, text: `${right ? "✓" : "✗"} ${verdict} ${this.asking?.explanation}` };
    this.stage.root.focus({ preventScroll: true });
    this.stage.goTo(step);
  }
}
