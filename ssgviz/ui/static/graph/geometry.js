// Where things are: radii, captions, the course of each arc, and the box round a scene.

export const CAPTION_SIZE = 15;
const MOST_CAPTION_CHARACTERS = 16;
const MOST_ASIDE = 3; // characters in a caption that may stand beside its vertex
const BENDS = [0, 0.14, -0.14, 0.26, -0.26, 0.4, -0.4];
const MOST_ROUTING_WORK = 150_000;

/** @param {SceneNode} node */
export const radiusOf = (node) => node.size ?? 20;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(from: Point, to: Point, length: number) => Point} */
export function toward(from, to, length) {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/**
 * The text inside a vertex and the text beneath it.
 * @param {SceneNode} node
 */
export function textsOf(node) {
  const letters = [...(node.caption ?? node.name)];
  const long = letters.length > MOST_CAPTION_CHARACTERS;
  const name = long ? letters.slice(0, MOST_CAPTION_CHARACTERS - 1).join("") + "…" : letters.join("");
  if (node.weight !== null) {
    // The tooltip has every digit of a weight that is too long for its circle.
    const room = radiusOf(node) > 14 ? 7 : 3;
    const inside =
      node.weight.length > room ? Number(node.weight).toPrecision(2).replace("+", "") : node.weight;
    return { inside, beneath: name };
  }
  return letters.length <= 3 ? { inside: name, beneath: "" } : { inside: "", beneath: name };
}

/**
 * Where each caption goes: 0 for beneath its vertex; 1 or -1 for a short one that steps aside for an arc.
 * @param {Scene} scene
 * @param {Route[]} routes
 */
export function captionSides({ nodes, arcs }, routes) {
  /** @type {Point[][]} */
  const directions = nodes.map(() => []);
  arcs.forEach((ends, i) => {
    for (const v of ends)
      directions[v].push(
        toward({ x: 0, y: 0 }, { x: routes[i].via.x - nodes[v].x, y: routes[i].via.y - nodes[v].y }, 1),
      );
  });
  return nodes.map((node, v) => {
    if (textsOf(node).beneath.length > MOST_ASIDE || directions[v].every(({ y }) => y < 0.94)) return 0;
    const crowded = (/** @type {number} */ side) =>
      nodes.some((other) => distance(other, { x: node.x + 62 * side, y: node.y }) < 30);
    return [1, -1].find((side) => directions[v].every(({ x }) => x * side < 0.9) && !crowded(side)) ?? 0;
  });
}

/**
 * A rough width, which has to do for SVG and TikZ as well.
 * @param {string} text
 * @param {number} size
 */
export const textWidth = (text, size) =>
  [...text].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 1 : 0.54) * size, 0);

/** @type {(route: Route, t: number) => Point} */
function pointOn({ from, via, to }, t) {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
  return { x: a * from.x + b * via.x + c * to.x, y: a * from.y + b * via.y + c * to.y };
}

/** @type {(route: Route, spacing: number) => Point[]} */
export function samples(route, spacing) {
  const count = Math.min(80, Math.ceil(distance(route.from, route.to) / spacing) + 1);
  return Array.from({ length: count + 1 }, (_, i) => pointOn(route, i / count));
}

/**
 * Each arc from rim to rim: straight, unless it would cross a vertex or its opposite arc.
 * @param {Scene} scene
 * @returns {Route[]}
 */
export function routesOf({ nodes, arcs }) {
  const present = new Set(arcs.map(String));
  const avoid = nodes.length * arcs.length <= MOST_ROUTING_WORK;
  return arcs.map(([u, v]) => {
    const [from, to] = [nodes[u], nodes[v]];
    const bends = present.has(`${v},${u}`) ? BENDS.filter((bend) => bend > 0) : BENDS;
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const reach = distance(from, to) / 2 + 20;
    const near = avoid ? nodes.filter((n) => n !== from && n !== to && distance(n, middle) < reach) : [];
    let best = { via: middle, overlap: Infinity };
    for (const bend of bends) {
      const via = { x: middle.x + (to.y - from.y) * bend, y: middle.y - (to.x - from.x) * bend };
      const points = near.length ? samples({ from, via, to }, 14) : [];
      let overlap = Math.abs(bend) * 8;
      for (const node of near) {
        overlap += Math.max(0, radiusOf(node) * 1.35 - Math.min(...points.map((p) => distance(p, node))));
      }
      if (overlap < best.overlap) best = { via, overlap };
      if (overlap === Math.abs(bend) * 8) break;
    }
    const { via } = best;
    return { from: toward(from, via, radiusOf(from)), via, to: toward(to, via, radiusOf(to) + 2) };
  });
}

/**
 * @param {Scene} scene
 * @param {Route[]} routes
 * @returns {Box}
 */
export function boxOf(scene, routes) {
  if (!scene.nodes.length) return { left: -200, top: -150, width: 400, height: 300 };
  const corners = scene.nodes.flatMap((node) => {
    const r = radiusOf(node);
    const { beneath } = textsOf(node);
    const width = textWidth(beneath, CAPTION_SIZE * 1.3);
    const half = Math.max(r + 12 + (beneath.length <= MOST_ASIDE ? width : 4), width / 2);
    return [
      { x: node.x - half, y: node.y - r - 22 },
      { x: node.x + half, y: node.y + r + 30 },
    ];
  });
  corners.push(...routes.map((route) => pointOn(route, 0.5)));
  const [xs, ys] = [corners.map((p) => p.x), corners.map((p) => p.y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}
