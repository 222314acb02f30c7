// The course of each arc: through the bends that the layout gave it, or else round the vertices in its way.

import { boxRound, distance, radiusOf, RING, toward } from "./geometry.js";

const ROUNDING = 7; // how far a curve may stay from its bend
const STRAIGHT_END = 12; // left for the arrowhead
const OPPOSITE_BOW = 0.11;
const DETOUR_DEPTH = 5;

/** @type {(scene: Scene) => Route[]} */
export function routesOf({ nodes, arcs, bends = [] }) {
  const present = new Set(arcs.map(String));
  const given = new Map(bends.map(([arc, ...coordinates]) => [arc, pointsOf(coordinates)]));
  return arcs.map(([u, v], i) => {
    const [from, to] = [nodes[u], nodes[v]];
    const own = given.get(i);
    if (own) return rounded(from, own, to);
    /** @type {(a: Point, b: Point) => Point[]} */
    const round = (a, b) => detour(a, b, nodes, [from, to], DETOUR_DEPTH);
    if (!present.has(`${v},${u}`)) return rounded(from, round(from, to), to);
    const bow = {
      x: (from.x + to.x) / 2 + (to.y - from.y) * OPPOSITE_BOW,
      y: (from.y + to.y) / 2 - (to.x - from.x) * OPPOSITE_BOW,
    };
    const free = nodes.every(
      (node) => distance(node, bow) > radiusOf(node) * RING || [from, to].includes(node),
    );
    return rounded(from, free ? [...round(from, bow), bow, ...round(bow, to)] : round(from, to), to);
  });
}

/** @type {(coordinates: number[]) => Point[]} */
export const pointsOf = (coordinates) =>
  coordinates.flatMap((x, i) => (i % 2 ? [] : [{ x, y: coordinates[i + 1] }]));

/**
 * The bends that take a line past the vertices that it would touch.
 * @type {(a: Point, b: Point, nodes: SceneNode[], ends: Point[], depth: number) => Point[]}
 */
function detour(a, b, nodes, ends, depth) {
  const length = distance(a, b);
  const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
  let worst = null;
  for (const node of depth ? nodes : []) {
    const along = (node.x - a.x) * dx + (node.y - a.y) * dy;
    const aside = (node.x - a.x) * dy - (node.y - a.y) * dx;
    const touched = along > 0 && along < length && Math.abs(aside) < radiusOf(node) * 1.25;
    const offCentre = Math.abs(along - length / 2);
    if (touched && !ends.includes(node) && offCentre < (worst?.offCentre ?? Infinity))
      worst = { node, aside, offCentre };
  }
  if (!worst) return [];
  const { node, aside } = worst;
  // A longer arc swings wider, so that two which pass the same vertex stay apart.
  const swing = radiusOf(node) * (1.9 + Math.min(1.2, length / 600)) * (aside > 0 ? -1 : 1);
  const spots = [1, -1, 1.6, -1.6, 2.4, -2.4].map((share) => ({
    x: node.x + dy * swing * share,
    y: node.y - dx * swing * share,
  }));
  const bend = spots.find((spot) => nodes.every((n) => distance(n, spot) > radiusOf(n) * 1.6)) ?? spots[0];
  return [...detour(a, bend, nodes, ends, depth - 1), bend, ...detour(bend, b, nodes, ends, depth - 1)];
}

/** @type {(tail: SceneNode, bends: Point[], head: SceneNode) => Route} From rim to rim, with no sharp corner. */
function rounded(tail, bends, head) {
  const start = toward(tail, bends[0] ?? head, radiusOf(tail));
  const end = toward(head, bends.at(-1) ?? tail, radiusOf(head) + 2);
  const points = [start, ...bends, end];
  /** @type {Curve[]} */
  const curves = [];
  let at = start;
  /** @param {Point} to */
  const straight = (to) => curves.push({ from: at, via: toward(at, to, distance(at, to) / 2), to });
  bends.forEach((via, i) => {
    const [before, after] = [points[i], points[i + 2]];
    const reach = (4 * ROUNDING) / distance(toward(via, before, -1), toward(via, after, 1));
    const onward = distance(via, after);
    const room = after === end ? Math.max(0, onward - STRAIGHT_END) : onward / 2;
    const from = toward(via, before, Math.min(reach, distance(at, via)));
    if (distance(at, from) > 0.5) straight(from);
    at = toward(via, after, Math.min(reach, room));
    curves.push({ from, via, to: at });
  });
  straight(end);
  return { curves, box: boxRound(points, 12) };
}

/** @type {(route: Route, spacing: number) => Point[]} */
export const samples = ({ curves }, spacing) =>
  curves.flatMap(({ from, via, to }) => {
    const count = Math.ceil(distance(from, to) / spacing) + 1;
    return Array.from({ length: count + 1 }, (_, i) => {
      const t = i / count;
      const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
      return { x: a * from.x + b * via.x + c * to.x, y: a * from.y + b * via.y + c * to.y };
    });
  });
