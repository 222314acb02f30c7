// The graph pane: one or two scenes with their sets, the legend and the gauge.

import { el, setText } from "../dom.js";
import { CameraView } from "../graph/camera.js";
import { subjectOf } from "../graph/subject.js";
import { verticesIn } from "./chips.js";
import { gaugePanel, legendPanel } from "./panels.js";

/** @typedef {Trace["sets"][string] & {key: string, names: string[], arcs: boolean}} Entry a set that is on show */

export class ScenePane {
  /** @type {CameraView[]} */
  views = [];
  /** The scene in each view. @type {number[]} */
  shown = [];
  /** @type {Map<string, Set<number>>[]} */
  sets = [];
  /** @type {Trace["sets"]} */
  styles = {};
  /** @type {(scene: number, vertex: number) => void} */
  onVertex = () => {};
  /** @type {(scene: number, element: number | null) => void} */
  onPoint = () => {};
  /** @type {NonNullable<Display["tags"]>} */
  #tags = [];
  /** For "scene:element", the parts that light up with it. @type {Map<string, [number, number[]][]>} */
  #counterparts = new Map();
  /** @type {[number, number[]][]} */
  #linked = [];
  /** The sets that each view last showed. @type {Map<string, Set<number>>[]} */
  #before = [];
  gauge = gaugePanel();
  legend = legendPanel();
  frame = el("div", { class: "ssg-scenes" });
  root = el("div", { class: "ssg-pane ssg-graphs" }, this.frame, this.legend.root, this.gauge.root);

  /**
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(palette, signal) {
    this.palette = palette;
    this.signal = signal;
  }

  /** @param {Trace} trace */
  build(trace) {
    this.styles = {
      ...trace.sets,
      entered: { label: "entered", style: "extra" },
      left: { label: "left", style: "candidate" },
    };
    if (trace.tables.length) this.styles.cell = { label: "a set with the cell's total", style: "chosen" };
    this.#linked = [];
    this.#counterparts.clear();
    for (const parts of trace.counterparts) {
      for (const key of parts.flatMap(([scene, elements]) =>
        elements.map((element) => `${scene}:${element}`),
      )) {
        this.#counterparts.set(key, [...(this.#counterparts.get(key) ?? []), ...parts]);
      }
    }
  }

  /** @type {(scenes: Scene[], display: Display, sets: Map<string, Set<number>>[], sentence: string) => void} */
  show(scenes, { scenes: shown, gauge, tags }, sets, sentence) {
    Object.assign(this, { shown, sets });
    this.#tags = tags ?? [];
    while (this.views.length < shown.length) this.#addView();
    this.views.forEach((view, i) => {
      view.root.toggleAttribute("hidden", i >= shown.length);
      if (view.root.hidden) return;
      const scene = scenes[shown[i]];
      // The scene with many more vertices gets more of the width.
      view.root.style.flexGrow = scene.nodes.length > 1.8 * scenes[shown[0]].nodes.length ? "2.2" : "1";
      setText(view.title, scenes.length > 1 ? scene.title : "");
      if (view.setScene(scene)) this.#before[i] = new Map();
    });
    this.#aim(sentence);
    this.#paint();
    this.legend.show(this.entries(), scenes[shown[shown.length - 1]].rule, this.palette);
    this.gauge.show(gauge ?? null);
  }

  find() {
    this.views[this.shown.length - 1].finder.open();
  }

  /** @returns {Entry[]} */
  entries() {
    return Object.entries(this.styles).flatMap(([key, set]) => {
      const members = this.shown.map((scene) => [...(this.sets[scene].get(key) ?? [])].sort((a, b) => a - b));
      const names = members.flatMap((own, i) => own.flatMap((v) => this.views[i].scene.nodes[v]?.name ?? []));
      const shown = set.style !== "hidden" && members.some((own) => own.length);
      return shown ? [{ ...set, key, names, arcs: !names.length }] : [];
    });
  }

  /** @type {(scene: number, element: number, other: number) => number[]} Its counterparts in another scene. */
  twins(scene, element, other) {
    return (this.#counterparts.get(`${scene}:${element}`) ?? []).flatMap(([own, all]) =>
      own === other ? all : [],
    );
  }

  /** @param {number[][]} elements as [scene, element]; they light up with their counterparts */
  light(elements) {
    if (!elements.length && !this.#linked.length) return;
    this.#linked = elements.flatMap(
      ([scene, element]) =>
        (this.shown.length > 1 && this.#counterparts.get(`${scene}:${element}`)) || [[scene, [element]]],
    );
    this.#paint();
  }

  #paint() {
    this.shown.forEach((scene, i) => {
      /** @type {Marks} */
      const marks = new Map();
      /** @type {(elements: Iterable<number>, style: Style) => void} */
      const mark = (elements, style) => {
        for (const element of elements) marks.set(element, (marks.get(element) ?? new Set()).add(style));
      };
      for (const [key, elements] of this.sets[scene]) mark(elements, this.styles[key].style);
      for (const [other, elements] of this.#linked) if (other === scene) mark(elements, "linked");
      const tags = this.#tags.filter(([own]) => own === scene);
      this.views[i].paint(marks, new Map(tags.map(([, v, text]) => [v, text])));
    });
  }

  /** @param {string} sentence */
  #aim(sentence) {
    this.shown.forEach((scene, i) => {
      const tagged = this.#tags.filter(([own]) => own === scene).map(([, v]) => v);
      const named = [...verticesIn(sentence, scene), ...tagged];
      const sets = this.sets[scene];
      const subject = subjectOf(this.views[i].scene, this.#before[i], sets, this.styles, named);
      // The player changes its sets in place.
      this.#before[i] = new Map([...sets].map(([key, elements]) => [key, new Set(elements)]));
      this.views[i].attend(subject);
    });
  }

  #addView() {
    const i = this.views.length;
    const view = new CameraView(this.frame, this.palette, this.signal);
    view.neighbour = this.views.at(-1) ?? null;
    this.views.push(view);
    view.onClick = (element) => {
      if (element === null || element >= view.scene.nodes.length) return;
      if ("picked" in this.styles) view.holdStill();
      this.onVertex(this.shown[i], element);
    };
    view.onHover = (element) => this.onPoint(this.shown[i], element);
  }
}
