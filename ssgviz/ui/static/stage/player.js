// A position in a trace. It applies the recorded changes, and knows nothing about any algorithm.

export class Player {
  index = -1;
  /** In cell-by-cell mode, the column being written; null once the step's row is whole. @type {number | null} */
  cursor = null;
  cellByCell = false;
  /** For each scene, its named sets. @type {Map<string, Set<number>>[]} */
  sets;

  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
    this.last = trace.steps.length - 1;
    this.sets = trace.scenes.map(() => new Map());
    /** @type {Display} */
    let display = { scenes: [0], code: 0 };
    let phase = "";
    this.displays = trace.steps.map(
      (step) => (display = step.display ? { ...display, ...step.display } : display),
    );
    this.phases = trace.steps.map((step) => (phase = step.phase ?? phase));
    this.goTo(0);
  }

  get step() {
    return this.trace.steps[this.index];
  }

  get display() {
    return this.displays[this.index];
  }

  get table() {
    return this.tableAt(this.index);
  }

  get atEnd() {
    return this.index === this.last && this.cursor === null;
  }

  /** @param {number} index */
  tableAt(index) {
    return this.trace.tables[this.displays[index].table ?? -1] ?? null;
  }

  /** @param {number} index */
  goTo(index) {
    const target = Math.max(0, Math.min(this.last, index));
    while (this.index < target) this.#toggle(++this.index);
    while (this.index > target) this.#toggle(this.index--);
    this.cursor = null;
  }

  forward() {
    if (this.cursor !== null) this.cursor = this.cursor + 1 < this.#cellCount() ? this.cursor + 1 : null;
    else if (this.index < this.last) {
      this.goTo(this.index + 1);
      if (this.#cellCount()) this.cursor = 0;
    }
  }

  backward() {
    const cell = (this.cursor ?? this.#cellCount()) - 1;
    if (cell >= 0) this.cursor = cell;
    else this.goTo(this.index - 1);
  }

  /**
   * The nearest step in a direction that passes a test, or -1.
   * @param {(step: Step) => unknown} test
   */
  find(test, direction = 1) {
    for (let i = this.index + direction; i >= 0 && i <= this.last; i += direction) {
      if (test(this.trace.steps[i])) return i;
    }
    return -1;
  }

  /** @param {Player} other a like run @returns {number} where its argument stands, in this run's; else -1 */
  samePoint(other) {
    const [theirs, ours] = [other, this].map(({ trace }) => trace.steps.findIndex((step) => step.why));
    if (theirs < 0 || ours < 0 || other.index < theirs || other.index === other.last) return -1;
    /** @type {(player: Player, i: number) => string} */
    const lineOf = ({ trace, displays }, i) => trace.code[displays[i].code].lines[trace.steps[i].line];
    const near = Math.min(ours + other.index - theirs, this.last - 1);
    const later = [...this.trace.steps.keys()].slice(ours, -1);
    return [near, ...later].find((i) => lineOf(this, i) === lineOf(other, other.index)) ?? near;
  }

  #cellCount() {
    return this.cellByCell && this.step.written ? (this.table?.columns.length ?? 0) : 0;
  }

  /** @param {number} index */
  #toggle(index) {
    for (const [scene, key, elements] of this.trace.steps[index].toggles ?? []) {
      const members = this.sets[scene].get(key) ?? new Set();
      this.sets[scene].set(key, members);
      for (const element of elements) if (!members.delete(element)) members.add(element);
    }
  }
}
