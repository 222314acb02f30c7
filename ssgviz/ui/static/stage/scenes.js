// The graph pane: one or two scenes with their sets, the legend and the gauge.

import { el, setText } from "../dom.js";
import { GraphView } from "../graph/view.js";
import { gaugePanel, legendPanel } from "./panels.js";

export class ScenePane {
  /** @type {GraphView[]} */
  views = [];
  /** The scene in each view. @type {number[]} */
  shown = [];
  /** @type {Map<string, Set<number>>[]} */
  sets = [];
  /** @type {Trace["sets"]} */
  styles = {};
  /** @type {(scene: number, vertex: number) => void} */
  onVertex = () => {};
  /** For "scene:element", the parts that light up with it. @type {Map<string, [number, number[]][]>} */
  #counterparts = new Map();
  /** @type {[number, number[]][]} */
  #linked = [];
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
    this.styles = { ...trace.sets };
    if (trace.tables.length) this.styles.cell = { label: "the cell's set", style: "chosen" };
    const used = new Set(trace.steps.flatMap((step) => (step.toggles ?? []).map(([, key]) => key)));
    const entries = Object.entries(this.styles).filter(([key]) => used.has(key) || key === "picked");
    this.legend.build(Object.fromEntries(entries), this.palette);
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

  /** @type {(scenes: Scene[], shown: number[], sets: Map<string, Set<number>>[], gauge: Gauge | null) => void} */
  show(scenes, shown, sets, gauge) {
    Object.assign(this, { shown, sets });
    while (this.views.length < shown.length) this.#addView();
    this.views.forEach((view, i) => {
      view.root.toggleAttribute("hidden", i >= shown.length);
      if (view.root.hidden) return;
      const scene = scenes[shown[i]];
      // The scene with many more vertices gets more of the width.
      view.root.style.flexGrow = scene.nodes.length > 1.8 * scenes[shown[0]].nodes.length ? "2.2" : "1";
      setText(view.title, scenes.length > 1 ? scene.title : "");
      view.setScene(scene);
    });
    this.#paint();
    this.legend.show(this.members());
    this.gauge.show(gauge);
  }

  /** The names of the vertices in each set that is on show. */
  members() {
    /** @type {Map<string, string[]>} */
    const names = new Map();
    this.shown.forEach((scene, i) => {
      for (const [key, elements] of this.sets[scene]) {
        const nodes = [...elements].sort((a, b) => a - b).flatMap((v) => this.views[i].scene.nodes[v] ?? []);
        if (elements.size) names.set(key, [...(names.get(key) ?? []), ...nodes.map((node) => node.name)]);
      }
    });
    return names;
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
      this.views[i].paint(marks);
    });
  }

  #addView() {
    const i = this.views.length;
    const view = new GraphView(this.frame, this.palette, this.signal);
    this.views.push(view);
    view.onClick = (element) => {
      if (element !== null && element < view.scene.nodes.length) this.onVertex(this.shown[i], element);
    };
    view.onHover = (element) => {
      const linked =
        this.shown.length > 1 ? (this.#counterparts.get(`${this.shown[i]}:${element}`) ?? []) : [];
      if (!linked.length && !this.#linked.length) return;
      this.#linked = linked;
      this.#paint();
    };
  }
}
