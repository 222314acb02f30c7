// What is pinned to vertices on top of a scene: tags, and the dials of the weak rule.

import { boostAt, radiusOf, textWidth } from "./geometry.js";
import { drawBox } from "./pens.js";

const MOST_VERTICES_WITH_DIALS = 60;
const FEW_VERTICES = 12;
const TAG_REACH = 48; // from a vertex's centre to its tag's
// Above, or on the left, if it can: captions stand beneath and on the right.
const SIDES = [
  [0, -1],
  [-1, 0],
  [-0.7, -0.7],
  [-0.7, 0.7],
  [0.7, -0.7],
];

/** @type {(scene: Scene, v: number) => number[]} The first side that no arc comes near, or else the least crowded. */
function freeSide({ nodes, arcs }, v) {
  const bearings = arcs
    .flatMap(([a, b]) => (a === v ? [b] : b === v ? [a] : []))
    .map((u) => {
      const [dx, dy] = [nodes[u].x - nodes[v].x, nodes[u].y - nodes[v].y];
      return [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
    });
  const nearness = SIDES.map(([x, y]) => {
    const [left, top] = [nodes[v].x + x * TAG_REACH, nodes[v].y + y * TAG_REACH * 0.7];
    // The box of a neighbour reaches to the right, over its caption.
    const covers = nodes.some(
      (n, u) => u !== v && left - n.x > -45 && left - n.x < 95 && Math.abs(top - n.y) < 30,
    );
    const hides = x > 0 && (nodes[v].caption ?? "").includes("\n");
    return Math.max(0.6, ...bearings.map(([dx, dy]) => dx * x + dy * y)) + Number(covers || hides);
  });
  return SIDES[nearness.indexOf(Math.min(...nearness))] ?? SIDES[0];
}

/**
 * @param {Pen} pen
 * @param {Scene} scene
 * @param {Marks} marks
 * @param {Map<number, string>} tags
 * @param {Palette} palette
 */
export function drawNotes(pen, scene, marks, tags, palette, scale = 1) {
  const size = 13 * boostAt(scale);
  /** @type {(v: number, text: string, colour: string) => void} */
  function pin(v, text, colour) {
    const node = scene.nodes[v];
    const [width, height, r] = [textWidth(text, size) + 8, size * 1.24, radiusOf(node) * 1.3];
    const [dx, dy] = freeSide(scene, v);
    const centre = {
      x: node.x + dx * r + (Math.sign(dx) * width) / 2,
      y: node.y + dy * r + (Math.sign(dy) * height) / 2,
    };
    const box = { left: centre.x - width / 2, top: centre.y - height / 2, width, height };
    drawBox(pen, box, { fill: palette.paper, stroke: colour, width: 1 });
    pen.text(centre, text, { size, color: colour, bold: true });
  }
  for (const [v, chosen, all] of dials(scene, marks)) {
    const [node, r] = [scene.nodes[v], radiusOf(scene.nodes[v]) * 1.2];
    // A dial that has given way leaves its place to the red rim and its badge.
    for (let i = 0; i < all && !marks.get(v)?.has("bad"); i++) {
      const points = Array.from({ length: 17 }, (_, j) => {
        const angle = (2 * Math.PI * (i + 0.06 + (0.88 * j) / 16)) / all;
        return { x: node.x + r * Math.sin(angle), y: node.y - r * Math.cos(angle) };
      });
      pen.path(points, { stroke: i < chosen ? palette.accent : palette.line, width: r * 0.16 });
    }
    if (!tags.has(v)) pin(v, `${chosen} of ${all} in`, palette.accent);
  }
  for (const [v, text] of tags) pin(v, text, palette.ink);
}

/** @type {(scene: Scene, marks: Marks) => number[][]} Vertex, chosen feeders and all feeders, if one is chosen. */
function dials({ nodes, arcs, rule }, marks) {
  if (rule !== "weak" || nodes.length > MOST_VERTICES_WITH_DIALS) return [];
  const counts = nodes.map((_, v) => [v, 0, 0]);
  for (const [u, v] of arcs) {
    counts[v][1] += Number(marks.get(u)?.has("chosen") ?? false);
    counts[v][2] += 1;
  }
  // A vertex that is in anyway keeps its dial only where there is room to spare.
  const spared = nodes.length > FEW_VERTICES ? "chosen" : "hidden";
  return counts.filter(([v, chosen]) => chosen && !marks.get(v)?.has("hidden") && !marks.get(v)?.has(spared));
}
