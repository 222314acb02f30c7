// A view of a graph. If the whole is too large to read, it follows what the steps are about.

import { button } from "../dom.js";
import { finder } from "./finder.js";
import { framed, within } from "./framing.js";
import { boxRound, centreOf, cornersOf, distance, radiusOf } from "./geometry.js";
import { Overview } from "./overview.js";
import { planOf, turnsOf } from "./plan.js";
import { WORTH } from "./subject.js";
import { GraphView } from "./view.js";

const LEAST_RADIUS = 12.2; // pixels
const FOLLOWING = 1.08; // times the least scale
const ROOMY_PANE = 480; // pixels of height, past which all is drawn larger
const CONTEXT = 0.16; // of the window
const GLIDE_MILLISECONDS = 420;
const STILL_MILLISECONDS = 3000;
const FEWEST_TO_SEARCH = 13;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class CameraView extends GraphView {
  /** Whether the steps move the view, which stops once the user does. */
  following = true;
  gliding = false;
  /** The whole is shown for as long as a vertex keeps this radius, in pixels. */
  leastRadius = LEAST_RADIUS;
  /** The view to the left. If it shows the same graph, this one turns as it does. @type {CameraView | null} */
  neighbour = null;
  /** How much each vertex matters to this step. @type {Map<number, number>} */
  #subject = new Map();
  /** Where the view is, or is on its way to. @type {Shot | null} */
  #shot = null;
  #frame = 0;
  #stillUntil = 0;
  #turn = 0;
  /** The scene with its arcs running down and across. @type {Scene[]} */
  #turns = [];
  /** @type {Plan[]} */
  #plans = [];
  #overview = new Overview((point) => this.#lookAt(point, false));
  #follow = button("Follow", () => this.follow(!this.following), {
    id: "follow",
    hint: "Keep what each step is about in view",
  });
  finder = finder(
    () => this.scene.nodes.map((node) => node.name),
    (vertex) => this.#find(vertex),
  );

  /**
   * @param {HTMLElement} parent
   * @param {Palette} palette
   * @param {AbortSignal} signal
   */
  constructor(parent, palette, signal) {
    super(parent, palette, signal);
    this.tools.prepend(this.finder.opener, this.#follow);
    this.bar.prepend(this.#overview.root);
    this.bar.append(this.finder.root);
    this.network.on("afterDrawing", () => this.#drawOverview());
    signal.addEventListener("abort", () => cancelAnimationFrame(this.#frame));
  }

  /** @override @type {(scene: Scene, changed: boolean) => void} */
  arrange(scene, changed) {
    this.#turns = turnsOf(scene);
    if (changed) {
      this.#plans = this.#turns.map(planOf);
      [this.#turn, this.#shot, this.#subject] = [0, null, new Map()];
      // An edit must leave the view where it is.
      if (!this.movable) this.following = this.autoFit = true;
    }
    [this.scene, this.plan] = [this.#turns[this.#turn], this.#plans[this.#turn]];
    if (!changed) return;
    this.finder.close();
    if (this.movable && this.pane.width) this.#measure();
  }

  /** @param {Map<number, number>} subject how much each vertex matters now */
  attend(subject) {
    if (!subject.size && !this.#hasGadgets()) return;
    this.#subject = subject;
    if (this.following && this.pane.width && performance.now() > this.#stillUntil) this.#go(this.#aimed());
  }

  /** Go to a vertex, unless it can be read where it is. @param {number} vertex */
  reveal(vertex) {
    const legible = this.shot().scale >= this.#leastScale();
    if (!legible || !this.shows(this.scene.nodes[vertex]))
      this.#lookAt(centreOf(this.plan.boxes[vertex]), true, [vertex]);
  }

  /** @param {Point} point */
  shows(point) {
    const { x, y } = this.toPixels(point);
    return x >= 0 && y >= 0 && x <= this.pane.width && y <= this.pane.height;
  }

  /** Someone who is picking vertices should find the next one where it was. */
  holdStill() {
    this.#stillUntil = performance.now() + STILL_MILLISECONDS;
  }

  follow(on = true) {
    if (!on) return this.release();
    this.following = this.autoFit = true;
    this.#stillUntil = 0;
    this.attend(this.#subject);
    this.#showControls();
  }

  /** @override */
  fit() {
    this.following = this.fits();
    this.autoFit = true;
    this.#go(this.wholeShot());
    this.#showControls();
  }

  /** @override */
  release() {
    const { gliding } = this;
    cancelAnimationFrame(this.#frame);
    this.following = this.autoFit = this.gliding = false;
    if (gliding) this.redraw();
    this.#showControls();
  }

  /** @override A glide paints the coming frame anyway. */
  redraw() {
    if (!this.gliding) super.redraw();
  }

  /** @override */
  reframe() {
    if (!this.pane.width || !this.#plans.length) return;
    if (this.autoFit) this.#turnToFit();
    this.#measure();
    if (!this.autoFit) return;
    this.following ||= this.fits();
    // A scene that nobody has aimed at yet waits for its subject.
    this.#go(this.following ? this.#aimed() : this.wholeShot(), this.gliding);
    if (!this.#subject.size) this.#shot = null;
  }

  #hasGadgets() {
    return this.scene.nodes.some((node) => node.caption === "");
  }

  /** The scale down to which the whole is shown. */
  #leastScale() {
    return this.leastRadius / Math.min(20, ...this.scene.nodes.map(radiusOf));
  }

  fits() {
    return this.wholeShot().scale >= this.#leastScale();
  }

  /** Turning disorients, so once the scene is on show it takes a large gain. */
  #turnToFit() {
    if (this.#plans.length < 2) return;
    const [now, other] = [this.#turn, 1 - this.#turn].map((i) => this.wholeShot(this.#plans[i].box).scale);
    const least = this.#leastScale();
    const gain = this.#shot ? (now < 0.8 ? 1.4 : Infinity) : 1.15;
    const { neighbour } = this;
    const better = other > now * gain || (now < least && other >= least);
    if (!(neighbour?.shape === this.shape ? neighbour.#turn !== this.#turn : better)) return;
    this.#turn = 1 - this.#turn;
    this.#shot = null;
    [this.scene, this.plan] = [this.#turns[this.#turn], this.#plans[this.#turn]];
  }

  /** @type {(scale: number) => {width: number, height: number, lift: number}} The pane under its bar, in the scene's units. */
  #window(scale) {
    const bar = Math.max(this.barHeight, this.#overview.height + 6);
    const { width, height } = this.pane;
    return { width: (width - 8) / scale, height: (height - bar) / scale, lift: bar / 2 / scale };
  }

  /** @type {(vertices: number[]) => number} */
  #closeScale(vertices) {
    const radius = Math.min(20, ...vertices.map((v) => radiusOf(this.scene.nodes[v])));
    return (LEAST_RADIUS / radius) * FOLLOWING * Math.max(1, Math.sqrt(this.pane.height / ROOMY_PANE));
  }

  /** @returns {Shot} */
  #aimed() {
    const whole = this.wholeShot();
    const vertices = [...this.#subject.keys()];
    if (!this.scene.nodes.length || this.fits()) return whole;
    const { box, boxes } = this.plan;
    let scale = this.#closeScale(vertices);
    if (this.#hasGadgets()) {
      // Their nameless parts say nothing one by one: a piece in focus is shown entire, and else the whole is.
      const piece = vertices.filter((v) => this.#subject.get(v) === WORTH.focus);
      if (!piece.length || whole.scale * FOLLOWING >= this.#closeScale(piece)) return whole;
      const room = this.#window(1);
      const { width, height } = boxRound(
        piece.flatMap((v) => cornersOf(boxes[v])),
        1,
      );
      scale = Math.max(
        whole.scale,
        Math.min(this.#closeScale(piece), room.width / width, room.height / height),
      );
    }
    const size = this.#window(scale);
    // A vertex that matters more than all others is kept off the edge, so that its neighbours show too.
    const most = Math.max(...this.#subject.values());
    const [lone, rival] = vertices.filter((v) => this.#subject.get(v) === most);
    const context = rival === undefined ? Math.min(size.width, size.height) * CONTEXT : 0;
    const wanted = [...this.#subject].map(([v, worth]) => ({
      box: boxRound(cornersOf(boxes[v]), v === lone ? context : 0),
      worth,
    }));
    // Before any step has a subject, reading starts at the first vertex.
    const from = this.#shot ? { x: this.#shot.x, y: this.#shot.y + size.lift } : centreOf(boxes[0]);
    const { x, y } = framed(wanted, size, from, box);
    return { x, y: y - size.lift, scale };
  }

  /** @type {(point: Point, glide: boolean, vertices?: number[]) => void} Go somewhere for the user. */
  #lookAt(point, glide, vertices = []) {
    this.release();
    const scale = Math.max(this.shot().scale, this.#closeScale(vertices));
    const size = this.#window(scale);
    const { x, y } = within(point, size, this.plan.box);
    this.#go({ x, y: y - size.lift, scale }, glide);
  }

  /** @param {number | null} vertex */
  #find(vertex) {
    this.found = vertex;
    if (vertex !== null && !(this.following && this.fits()))
      this.#lookAt(centreOf(this.plan.boxes[vertex]), true, [vertex]);
    this.redraw();
  }

  /** @type {(to: Shot, glide?: boolean) => void} */
  #go(to, glide = true) {
    const [before, from] = [this.#shot, this.shot()];
    /** @param {Shot} shot */
    const arrived = (shot) => distance(shot, to) * to.scale < 1 && Math.abs(shot.scale - to.scale) < 1e-4;
    if (glide && before && arrived(before) && (this.gliding || arrived(from))) return;
    this.#shot = to;
    cancelAnimationFrame(this.#frame);
    const [underWay, start] = [this.gliding, performance.now()];
    this.gliding = glide && before !== null && !calm.matches;
    if (!this.gliding) return this.moveTo(to);
    const advance = () => {
      const time = Math.min(1, (performance.now() - start) / GLIDE_MILLISECONDS);
      // A glide that takes over from another does not start from rest, or quick stepping would outrun it.
      const share = underWay ? 1 - (1 - time) ** 3 : time * time * (3 - 2 * time);
      /** @param {keyof Shot} key */
      const between = (key) => from[key] + (to[key] - from[key]) * share;
      this.gliding = false;
      this.moveTo({ x: between("x"), y: between("y"), scale: between("scale") });
      this.gliding = time < 1;
      if (this.gliding) this.#frame = requestAnimationFrame(advance);
    };
    this.#frame = requestAnimationFrame(advance);
  }

  #measure() {
    this.#overview.measure(this.scene, this.plan.box, this.pane);
    this.#showControls();
  }

  #showControls() {
    const fits = this.fits();
    this.#follow.hidden = fits || this.movable;
    this.#follow.setAttribute("aria-pressed", String(this.following));
    this.finder.opener.hidden = fits && this.scene.nodes.length < FEWEST_TO_SEARCH;
  }

  #drawOverview() {
    const [seen, { box }] = [this.seen(), this.plan];
    const whole =
      seen.left <= box.left + 8 &&
      seen.top <= box.top + 8 &&
      seen.left + seen.width >= box.left + box.width - 8 &&
      seen.top + seen.height >= box.top + box.height - 8;
    this.#overview.root.toggleAttribute("hidden", whole || (this.autoFit && this.fits()));
    if (!this.#overview.root.hidden)
      this.#overview.draw(this.scene.nodes, this.shownMarks(), seen, this.palette);
  }
}
