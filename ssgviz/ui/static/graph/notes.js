// What is pinned to vertices on top of a scene: tags, and the dials of the weak rule.

import { boostAt, radiusOf, textWidth } from "./geometry.js";
import { drawBox } from "./pens.js";

const MOST_VERTICES_WITH_DIALS = 60;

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
    const [width, y] = [textWidth(text, size) + 8, node.y - radiusOf(node) * 1.35 - size * 0.7];
    const box = { left: node.x - width / 2, top: y - size * 0.62, width, height: size * 1.24 };
    drawBox(pen, box, { fill: palette.paper, stroke: colour, width: 1 });
    pen.text({ x: node.x, y }, text, { size, color: colour, bold: true });
  }
  for (const [v, chosen, all] of dials(scene, marks)) {
    const [node, r] = [scene.nodes[v], radiusOf(scene.nodes[v]) * 1.2];
    for (let i = 0; i < all; i++) {
      const points = Array.from({ length: 17 }, (_, j) => {
        const angle = (2 * Math.PI * (i + 0.06 + (0.88 * j) / 16)) / all;
        return { x: node.x + r * Math.sin(angle), y: node.y - r * Math.cos(angle) };
      });
      pen.path(points, { stroke: i < chosen ? palette.accent : palette.line, width: r * 0.16 });
    }
    if (!tags.has(v)) pin(v, `${chosen} of ${all}`, palette.accent);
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
  return counts.filter(([v, chosen]) => chosen && !marks.get(v)?.has("hidden"));
}
