// The stage plays any trace, in the app and in exported pages. It holds no solver logic.

import { button, el, setText } from "../dom.js";
import { paletteOf, prefersStillness, watchTheme } from "../theme.js";
import { explainCell } from "../table/cells.js";
import { TableView } from "../table/view.js";
import { chipLinks, setSentence } from "./chips.js";
import { FigureView } from "./figure.js";
import { bindKeys } from "./keys.js";
import { Knobs } from "./knobs.js";
import { codePanel, listingPanel } from "./panels.js";
import { Player } from "./player.js";
import { Predictor } from "./predict.js";
import { ScenePane } from "./scenes.js";
import { toolbar } from "./toolbar.js";
import { transport } from "./transport.js";

const FLAT_FIGURE = 120; // a figure lower than this goes under a still picture, not beside it
const FEW_VERTICES = 12;
const LONG_SENTENCE = 210; // letters; set smaller, so that it needs no scrolling
const PHONE = matchMedia("(max-width: 640px)");
const MILLISECONDS = { step: 1400, cell: 300 };

/** @param {Display} display */
const hasData = ({ table, figure, listing }) => table != null || figure != null || listing != null;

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
  knobs = new Knobs();
  #timer = 0;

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
    this.figure = new FigureView(palette);
    this.listing = listingPanel();
    this.code = codePanel();
    this.toolbar = toolbar(this);
    this.transport = transport(this);
    this.phase = el("span", { class: "ssg-phase" });
    this.sentence = el("p", {
      "data-testid": "ssg-narration",
      "aria-live": "polite",
      "aria-atomic": "true",
      tabindex: "0",
    });
    this.watch = button("Watch how it was found", () => this.togglePlay(), { id: "watch" });
    this.watch.classList.add("ssg-inviting");
    this.narration = el(
      "div",
      { class: "ssg-narration" },
      this.phase,
      this.sentence,
      this.predictor.root,
      this.watch,
    );
    this.notes = el("p", { class: "ssg-notes" });
    const data = [this.figure.root, this.table.root];
    this.data = el("div", { class: "ssg-pane ssg-data", "data-testid": "ssg-table" }, ...data);
    this.side = el("div", { class: "ssg-side" }, this.knobs.root, this.code.root);
    const panes = el("div", { class: "ssg-panes" }, this.scenes.root, this.data, this.side);
    const footer = el("div", { class: "ssg-footer" }, this.narration, this.transport.root);
    this.root.append(this.toolbar.root, panes, footer, this.notes);
    this.colourChips = chipLinks(this);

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
    // A link may open in the middle of an argument.
    const { trace, display } = this.player;
    if (options.linked && !this.player.atEnd && trace.figures[display.figure ?? -1]?.proof)
      requestAnimationFrame(() => this.#showFigure());
  }

  /** @param {StageOptions} options */
  update(options) {
    const changed = options.id !== this.options.id;
    this.options = options;
    if (!changed) return this.render();
    const before = this.player;
    const { cellByCell } = before;
    this.player = Object.assign(new Player(JSON.parse(options.trace)), { cellByCell });
    this.#build();
    if (options.whatIf?.rerooted) this.goTo(0);
    if (!options.whatIf?.change) return void this.knobs.closeMenu();
    const same = this.player.samePoint(before);
    if (same >= 0) this.goTo(same);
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
    if (this.player.step.why) this.#showFigure();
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
    if (this.toolbar.closeMenu() || this.knobs.closeMenu()) return;
    if (this.opened) this.goTo(this.player.index);
    else if (this.presenting) this.present(false);
  }

  /** Go to the next argument, or to the first if none follows. */
  why() {
    const next = this.player.find((step) => step.why);
    const index = next >= 0 ? next : this.player.trace.steps.findIndex((step) => step.why);
    if (index < 0) return;
    this.goTo(index);
    this.#showFigure();
  }

  /** On a phone it lies under the graph, where the reader would not know to look. */
  #showFigure() {
    if (!PHONE.matches) return;
    this.figure.root.scrollIntoView({ block: "nearest", behavior: prefersStillness() ? "auto" : "smooth" });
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
    if (table && cell && (this.opened || about?.vertices)) {
      const kept = [...sets[table.scene]].filter(
        ([key]) => !this.opened && trace.sets[key].style !== "chosen",
      );
      const own = Object.entries({ ...table.rows[cell[0]].marks, cell: about?.vertices ?? [] });
      sets[table.scene] = new Map([
        ...kept,
        ...own.map(([key, v]) => /** @type {const} */ ([key, new Set(v)])),
      ]);
    }
    if (this.picked && options.pick) sets[options.pick.scene].set("picked", this.picked);
    for (const [key, vertices] of Object.entries(
      (player.atEnd && !this.opened && options.whatIf?.change) || {},
    ))
      sets[0].set(key, new Set(vertices));
    this.knobs.show(options.whatIf ?? null);
    this.watch.hidden = !player.atEnd || !player.last || predictor.on || this.opened !== null;
    this.#arrangePanes(display);
    const opened = table && this.opened && { ...display, scenes: [table.scene], gauge: null, tags: null };
    this.scenes.show(trace.scenes, opened || display, sets, asking?.prompt ?? about?.text ?? step.text);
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
    this.figure.show(trace.figures[display.figure ?? -1] ?? null, display.beat ?? 0);
    this.code.show(trace.code[display.code], step.line);

    const feedback = predictor.feedback?.step === player.index ? predictor.feedback : null;
    const score = predictor.on && player.atEnd ? ` Your score: ${predictor.score}.` : "";
    setSentence(this.sentence, asking?.prompt ?? about?.text ?? (feedback?.text ?? step.text) + score);
    this.sentence.classList.toggle("ssg-long", (this.sentence.textContent ?? "").length > LONG_SENTENCE);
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
    this.colourChips();
    this.transport.show();
    this.toolbar.show();
    this.onStep();
  }

  /** No pane is ever empty: the graph takes the room that the others do not need. @param {Display} display */
  #arrangePanes(display) {
    const paired = display.scenes.length > 1;
    // A listing stands under the pseudocode when the middle has more to show, or two graphs need it.
    const aside = !this.side.hidden && (display.table != null || paired);
    const place = aside ? this.side : this.data;
    if (this.listing.root.parentElement !== place)
      place.insertBefore(this.listing.root, aside ? this.code.root : null);
    this.data.hidden = !hasData(aside ? { ...display, listing: null } : display);
    this.root.classList.toggle("ssg-paired", paired);
    const proof = this.player.trace.figures[display.figure ?? -1]?.proof ?? false;
    const { trace, index, last } = this.player;
    // The last step is about the answer, on the graph.
    const answered = index === last && trace.scenes[display.scenes[0]].nodes.length > FEW_VERTICES;
    const tabled = display.table != null || trace.tables.length > 0;
    this.data.classList.toggle("ssg-slight", !proof && (answered || !tabled));
  }

  #build() {
    const { player, predictor, options, root } = this;
    const { trace } = player;
    this.side.hidden = player.last === 0;
    const flat = player.last === 0 && trace.figures[0]?.height < FLAT_FIGURE && !player.display.listing;
    root.classList.toggle("ssg-flat", flat);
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
    const { pick, whatIf } = this.options;
    const { scenes } = this.player.trace;
    // A click on another graph is a click on what that vertex stands for.
    const [own, count] = [pick?.scene ?? 0, scenes[pick?.scene ?? 0].nodes.length];
    const twins = scene === own ? [vertex] : this.scenes.twins(scene, vertex, own);
    if (twins.length !== 1 || twins[0] >= count) return;
    [scene, vertex] = [own, twins[0]];
    if (whatIf) for (const view of this.scenes.views) view.holdStill();
    if (whatIf) this.knobs.openMenu(vertex, scenes[own].nodes[vertex].name, this.scenes.root);
    if (!pick) return;
    this.picked ??= new Set([...(this.player.sets[scene].get("picked") ?? [])].filter((v) => v < count));
    if (!this.picked.delete(vertex)) this.picked.add(vertex);
    this.render();
    this.onPick([...this.picked]);
  }

  #recolour() {
    const palette = paletteOf(this.root);
    for (const part of [this.scenes, this.table, this.figure, ...this.scenes.views]) part.palette = palette;
    for (const view of this.scenes.views) view.redraw();
    this.figure.recolour();
    this.render();
  }
}
