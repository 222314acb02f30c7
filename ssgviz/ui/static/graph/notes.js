// What is pinned to vertices on top of a scene: tags, and the dials of the weak rule.

import { widthOf } from "./captions.js";
import { boostAt, boxRound, centreOf, clamp, cornersOf, overlap, radiusOf } from "./geometry.js";
import { drawBox } from "./pens.js";
import { samples } from "./routes.js";

const MOST_VERTICES_WITH_DIALS = 60;
const FEW_VERTICES = 12;
const NEAR = 9;
const HEAD = 12; // the length of an arrowhead
// Above, or on the left, if it can: captions stand beneath and on the right.
const SIDES = [
  [0, -1],
  [-1, 0],
  [-0.7, -0.7],
  [-0.7, 0.7],
  [0.7, -0.7],
  [0, 1],
  [0.7, 0.7],
  [1, 0],
];

/** @type {(scene: Scene, plan: Plan, v: number, tag: Box) => number} How much a tag of v would hide or crowd. */
function crowding({ nodes }, { routes, captions }, v, tag) {
  const near = boxRound(cornersOf(tag), NEAR);
  const crosses = (/** @type {Route} */ route) =>
    overlap(route.box, tag) && samples(route, 6).some((point) => overlap(boxRound([point], 2), tag));
  const hidesHead = (/** @type {Route} */ { curves }) =>
    overlap(boxRound([curves[curves.length - 1].to], HEAD), tag);
  const crossed = routes.filter(crosses);
  // A tag beside another vertex would be read as that one's.
  const others = nodes.filter((node, u) => u !== v && overlap(near, boxRound([node], radiusOf(node))));
  return (
    4 * others.length +
    3 * captions.filter(({ box }) => overlap(box, tag)).length +
    2 * crossed.filter(hidesHead).length +
    crossed.length
  );
}

/** @type {(box: Box, frame: Box) => Box} */
const movedInto = (box, frame) => ({
  ...box,
  left: clamp(box.left, frame.left + 1, frame.left + frame.width - box.width - 1),
  top: clamp(box.top, frame.top + 1, frame.top + frame.height - box.height - 1),
});

/**
 * @param {Pen} pen
 * @param {Scene} scene
 * @param {Plan} plan
 * @param {Marks} marks
 * @param {Map<number, string>} tags
 * @param {Palette} palette
 * @param {{scale: number, seen: Box}} [sight] the whole scene at its own size, if absent
 */
export function drawNotes(pen, scene, plan, marks, tags, palette, sight) {
  const { scale, seen } = sight ?? { scale: 1, seen: plan.box };
  const size = 13 * boostAt(scale);
  /** @type {Box[]} */
  const pinned = [];
  /** @type {(v: number, text: string, colour: string) => void} */
  function pin(v, text, colour) {
    const node = scene.nodes[v];
    const [width, height, r] = [widthOf(text, 700) * size + 9, size * 1.24, radiusOf(node) * 1.3];
    const [own, inSight] = [boxRound([node], radiusOf(node)), overlap(plan.boxes[v], seen)];
    let [box, least] = [plan.boxes[v], Infinity];
    for (const [dx, dy] of SIDES) {
      const left = node.x + dx * r + ((Math.sign(dx) - 1) * width) / 2;
      const wanted = { left, top: node.y + dy * r + ((Math.sign(dy) - 1) * height) / 2, width, height };
      const tag = inSight ? movedInto(wanted, seen) : wanted;
      const moved = tag.left !== wanted.left || tag.top !== wanted.top;
      const covered = pinned.filter((other) => overlap(other, tag)).length;
      const cost = crowding(scene, plan, v, tag) + 5 * covered + (moved ? (overlap(tag, own) ? 9 : 1) : 0);
      if (cost < least) [box, least] = [tag, cost];
      if (!cost) break;
    }
    pinned.push(box);
    drawBox(pen, box, { fill: palette.paper, stroke: colour, width: 1 });
    pen.text(centreOf(box), text, { size, color: colour, bold: true });
  }
  for (const [v, dial] of dials(scene, marks)) {
    const [held, all] = [dial.filter(({ chosen }) => chosen).length, dial.length];
    if (!tags.has(v)) pin(v, `${held} of ${all} feeder${all > 1 ? "s" : ""} in`, palette.accent);
  }
  for (const [v, text] of tags) pin(v, text, palette.ink);
}

/** @type {(pen: Pen, node: SceneNode, dial: Dial, palette: Palette) => void} Each segment faces its feeder. */
export function drawDial(pen, node, dial, palette) {
  const [r, share] = [radiusOf(node) * 1.2, (2 * Math.PI) / dial.length];
  const feeders = dial.toSorted((a, b) => a.angle - b.angle);
  const start = feeders.reduce((sum, { angle }, i) => sum + angle - (i + 0.5) * share, 0) / dial.length;
  feeders.forEach(({ chosen }, i) => {
    const points = Array.from({ length: 17 }, (_, j) => {
      const angle = start + share * (i + 0.06 + (0.88 * j) / 16);
      return { x: node.x + r * Math.cos(angle), y: node.y + r * Math.sin(angle) };
    });
    pen.path(points, { stroke: chosen ? palette.accent : palette.line, width: r * 0.16 });
  });
}

/** @type {(scene: Scene, marks: Marks) => [number, Dial][]} For the vertices that have a chosen feeder. */
export function dials({ nodes, arcs, rule }, marks) {
  if (rule !== "weak" || nodes.length > MOST_VERTICES_WITH_DIALS) return [];
  /** @type {Dial[]} */
  const feeders = nodes.map(() => []);
  for (const [u, v] of arcs) {
    const angle = Math.atan2(nodes[u].y - nodes[v].y, nodes[u].x - nodes[v].x);
    feeders[v].push({ angle, chosen: marks.get(u)?.has("chosen") ?? false });
  }
  // A vertex that is in anyway keeps its dial only where there is room to spare.
  const spared = nodes.length > FEW_VERTICES ? "chosen" : "hidden";
  return [...feeders.entries()].filter(
    ([v, dial]) =>
      dial.some(({ chosen }) => chosen) && !marks.get(v)?.has("hidden") && !marks.get(v)?.has(spared),
  );
}
