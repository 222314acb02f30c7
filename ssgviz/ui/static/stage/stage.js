// The stage plays any trace, in the app and in exported pages. It holds no solver logic.

import { el, setText } from "../dom.js";
import { paletteOf, watchTheme } from "../theme.js";
import { explainCell } from "./cells.js";
import { bindKeys } from "./keys.js";
import { codePanel, listingPanel } from "./panels.js";
import { Player } from "./player.js";
import { PlotView } from "./plot.js";
import { Predictor } from "./predict.js";
import { ScenePane } from "./scenes.js";
import { TableView } from "./table.js";
import { toolbar } from "./toolbar.js";
import { transport } from "./transport.js";

const MILLISECONDS = { step: 1400, cell: 300 };

/** @param {Display} display */
const hasData = ({ table, plot, listing }) => table != null || plot != null || listing != null;

export class Stage {
  speed = 1;
  playing = false;
  presenting = false;
  /** The cell that the user opened. @type {Cell | null} */
  opened = null;
  /** The user's clicks, until the server has answered them. @type {Set<number> | null} */
  picked = null;
  /** @type {(vertices: number[]) => void} */
  onPick = () => {};
  /** @type {() => void} */
  onStep = () => {};
  #timer = 0;
  #hasData = false;
  #paired = false;

  /**
   * @param {HTMLElement} parent
   * @param {StageOptions} options
   * @param {AbortSignal} signal
   */
  constructor(parent, options, signal) {
    const attributes = { class: "ssg ssg-stage", "data-testid": "ssg-stage", tabindex: "-1" };
    this.root = parent.appendChild(el("section", { ...attributes, "aria-label": "Stage" }));
    Object.assign(this.root, { stage: this });
    this.options = options;
    this.player = new Player(JSON.parse(options.trace));
    this.predictor = new Predictor(this);
    const palette = paletteOf(this.root);
    this.scenes = new ScenePane(palette, signal);
    this.table = new TableView(palette, signal);
    this.plot = new PlotView(palette, signal);
    this.listing = listingPanel();
    this.code = codePanel();
    this.toolbar = toolbar(this);
    this.transport = transport(this);
    this.phase = el("span", { class: "ssg-phase" });
    this.sentence = el("p", { "data-testid": "ssg-narration", "aria-live": "polite", "aria-atomic": "true" });
    this.narration = el("div", { class: "ssg-narration" }, this.phase, this.sentence, this.predictor.root);
    this.notes = el("p", { class: "ssg-notes" });
    const data = [this.table.root, this.listing.root, this.plot.root];
    this.data = el("div", { class: "ssg-pane ssg-data", "data-testid": "ssg-table" }, ...data);
    const panes = el("div", { class: "ssg-panes" }, this.scenes.root, this.data, this.code.root);
    this.root.append(this.toolbar.root, panes, this.narration, this.transport.root, this.notes);

    this.table.onCell = (cell) => this.#cellClicked(cell);
    this.scenes.onVertex = (scene, vertex) => this.#vertexClicked(scene, vertex);
    // After a click the keys should step, not press the same button again or stay in a field of the page.
    this.root.addEventListener("pointerup", (event) => {
      if (!(/** @type {Element} */ (event.target).closest("input:not([type=range]), select"))) {
        this.root.focus({ preventScroll: true });
      }
    });
    this.root.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false));
    bindKeys(this, signal);
    watchTheme(() => this.#recolour(), signal);
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
    this.#build();
  }

  /** @param {StageOptions} options */
  update(options) {
    const changed = options.id !== this.options.id;
    this.options = options;
    if (!changed) return this.render();
    const { cellByCell } = this.player;
    this.player = Object.assign(new Player(JSON.parse(options.trace)), { cellByCell });
    this.#build();
  }

  /** @param {number} index */
  goTo(index) {
    this.#move(() => this.player.goTo(index));
  }

  back() {
    this.#move(() => this.predictor.asking || this.player.backward());
  }

  next(keepPlaying = false) {
    if (this.predictor.asking) return this.predictor.giveUp();
    if (this.player.cursor === null && this.predictor.ask()) {
      this.opened = null;
      this.#setPlaying(false);
      return this.render();
    }
    this.#move(() => this.player.forward(), keepPlaying);
  }

  /** @type {(mark: "phase" | "improved", direction: number) => void} */
  skip(mark, direction) {
    const index = this.player.find((step) => step[mark], direction);
    if (index >= 0 || mark === "phase") this.goTo(index >= 0 ? index : direction * Infinity);
  }

  togglePlay() {
    if (this.playing || this.predictor.asking) {
      this.#setPlaying(false);
      return this.render();
    }
    if (this.player.atEnd) this.#move(() => this.player.goTo(0), true);
    else this.next(true);
  }

  /** @param {boolean} on */
  setCellByCell(on) {
    this.player.cellByCell = on;
    this.#move(() => (this.player.cursor = on && this.player.step.written ? 0 : null));
  }

  /** @param {boolean} on */
  setPredicting(on) {
    this.predictor.on = on;
    this.predictor.reset();
    this.goTo(on && this.player.atEnd ? 0 : this.player.index);
  }

  /** @param {boolean} on */
  present(on) {
    this.presenting = on;
    this.root.classList.toggle("ssg-presenting", on);
    // Where full screen is refused, the stage still fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
    this.render();
  }

  dismiss() {
    if (this.toolbar.closeMenu()) return;
    if (this.opened) this.goTo(this.player.index);
    else if (this.presenting) this.present(false);
  }

  /** @returns {import("./pictures.js").Picture} */
  picture() {
    const { views, shown, styles } = this.scenes;
    return {
      views: views.slice(0, shown.length),
      legend: [...this.scenes.members().keys()]
        .map((key) => styles[key])
        .filter((set) => set.style !== "hidden"),
      table: this.table,
      caption: this.sentence.textContent ?? "",
      palette: paletteOf(this.root, "light"),
    };
  }

  render() {
    const { player, predictor, options } = this;
    const { trace, display, table, cursor } = player;
    const { asking } = predictor;
    const step = asking?.row === undefined ? player.step : trace.steps[player.index + 1];
    /** @type {Cell | null} */
    const cell = this.opened ?? (cursor !== null && step.written ? [step.written[0], cursor] : null);
    const about = table && cell && explainCell(table, cell, trace.scenes[table.scene]);

    const sets = player.sets.map((named) => new Map(named));
    if (table && about?.vertices) {
      const kept = [...sets[table.scene]].filter(
        ([key]) => !this.opened && trace.sets[key].style !== "chosen",
      );
      sets[table.scene] = new Map([...kept, ["cell", new Set(about.vertices)]]);
    }
    if (this.picked && options.pick) sets[options.pick.scene].set("picked", this.picked);
    // A step that shows two graphs in a run about one, such as a condensation, needs the table's room.
    const crowded =
      !this.#paired && (display.scenes.length > 1 || !hasData(display)) && trace.scenes.length > 1;
    this.data.hidden = crowded || !this.#hasData;
    const shown = table && this.opened ? [table.scene] : display.scenes;
    this.scenes.show(trace.scenes, shown, sets, this.opened ? null : (display.gauge ?? null));
    this.table.show(table, {
      filled: display.filled ?? 0,
      cursor,
      window: display.window ?? null,
      written: this.opened ? [this.opened[0]] : (step.written ?? []),
      read: about ? about.rows : (step.read ?? []),
      cells: about && cell ? [cell, ...about.sources] : (step.cells ?? []),
      guesses: [...(asking ? predictor.guesses : [])].map((column) => [asking?.row ?? 0, column]),
    });
    this.listing.show(display.listing ?? null);
    this.plot.show(trace.plots[display.plot ?? -1] ?? null, display.plotted ?? 0);
    this.code.show(trace.code[display.code], step.line);

    const feedback = predictor.feedback?.step === player.index ? predictor.feedback : null;
    const score = predictor.on && player.atEnd ? ` Your score: ${predictor.score}.` : "";
    setText(this.sentence, asking?.prompt ?? about?.text ?? (feedback?.text ?? step.text) + score);
    setText(this.phase, asking ? "Your turn" : this.opened ? "Cell" : player.phases[player.index]);
    this.narration.dataset.tone = asking
      ? "asking"
      : about || !feedback
        ? ""
        : feedback.right
          ? "right"
          : "wrong";
    this.root.dataset.step = String(player.index + 1);
    this.root.style.setProperty("--height", options.height);
    this.transport.show();
    this.toolbar.show();
    this.onStep();
  }

  #build() {
    const { player, predictor, options, root } = this;
    const { trace, displays } = player;
    this.#hasData = displays.some(hasData);
    this.#paired = displays.filter((d) => d.scenes.length > 1).length > displays.length / 2;
    this.code.root.hidden = player.last === 0;
    root.classList.toggle("ssg-paired", this.#paired);
    root.classList.toggle("ssg-tabled", trace.tables.length > 0);
    root.classList.toggle("ssg-picking", options.pick !== null);
    root.dataset.steps = String(player.last + 1);
    root.dataset.title = trace.title;
    setText(this.notes, trace.notes.join(" "));
    this.scenes.build(trace);
    this.transport.build(trace.steps);
    predictor.reset();
    predictor.on = this.toolbar.build() && (predictor.on || options.predict);
    this.goTo((options.step ?? 1) - 1);
  }

  /** @type {(change: () => unknown, keepPlaying?: boolean) => void} */
  #move(change, keepPlaying = false) {
    change();
    this.opened = null;
    this.predictor.cancel();
    this.#setPlaying(keepPlaying && !this.player.atEnd);
    this.render();
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    this.playing = playing;
    clearTimeout(this.#timer);
    const pause = MILLISECONDS[this.player.cursor === null ? "step" : "cell"] / this.speed;
    if (playing) this.#timer = setTimeout(() => this.next(true), pause);
  }

  /** @param {Cell} cell */
  #cellClicked(cell) {
    const { player, predictor } = this;
    if (predictor.asking) predictor.cellClicked(cell);
    else if (String(cell) === String(this.opened)) this.opened = null;
    else {
      if (cell[0] >= (player.display.filled ?? 0)) {
        if (predictor.on) return;
        const { table } = player.display;
        const reveals = (/** @type {Display} */ d) => d.table === table && (d.filled ?? 0) > cell[0];
        player.goTo(Math.max(player.index, player.displays.findIndex(reveals)));
      }
      player.cursor = null;
      this.opened = cell;
      this.#setPlaying(false);
    }
    this.render();
  }

  /** @type {(scene: number, vertex: number) => void} */
  #vertexClicked(scene, vertex) {
    if (this.predictor.asking) return this.predictor.vertexClicked(vertex);
    if (scene !== this.options.pick?.scene) return;
    const count = this.player.trace.scenes[scene].nodes.length;
    this.picked ??= new Set([...(this.player.sets[scene].get("picked") ?? [])].filter((v) => v < count));
    if (!this.picked.delete(vertex)) this.picked.add(vertex);
    this.render();
    this.onPick([...this.picked]);
  }

  #recolour() {
    const palette = paletteOf(this.root);
    if (palette.paper === this.table.palette.paper) return;
    for (const part of [this.scenes, this.table, this.plot, ...this.scenes.views]) part.palette = palette;
    for (const view of this.scenes.views) view.redraw();
    this.scenes.build(this.player.trace);
    this.table.relayout();
    this.plot.relayout();
    this.render();
  }
}
