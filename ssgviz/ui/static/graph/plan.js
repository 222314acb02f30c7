// A scene's geometry, worked out once: its routes, its captions and the boxes round them.

import { captionsOf, clearOfHeads } from "./captions.js";
import { boxRound, cornersOf, radiusOf } from "./geometry.js";
import { pointsOf, routesOf } from "./routes.js";

const TAG_ROOM = 22;

/** @type {(scene: Scene) => Plan} */
export function planOf(scene) {
  const routes = routesOf(scene);
  /** @type {number[][]} */
  const arrivals = scene.nodes.map(() => []);
  for (const [i, [, v]] of scene.directed ? scene.arcs.entries() : []) {
    const { to } = routes[i].curves[routes[i].curves.length - 1];
    arrivals[v].push(Math.atan2(to.y - scene.nodes[v].y, to.x - scene.nodes[v].x));
  }
  const captions = clearOfHeads(scene.nodes, captionsOf(scene, routes), arrivals);
  const boxes = scene.nodes.map((node, v) =>
    boxRound([...cornersOf(boxRound([node], radiusOf(node) * 1.5)), ...cornersOf(captions[v].box)]),
  );
  // Where captions stand beside, a tag may go beneath.
  const tags = (scene.beside ? [-1, 1] : [-1]).flatMap((side) =>
    scene.nodes.map((node) => ({ x: node.x, y: node.y + side * (radiusOf(node) + TAG_ROOM) })),
  );
  const box = scene.nodes.length
    ? boxRound([...boxes.flatMap(cornersOf), ...routes.flatMap((route) => cornersOf(route.box)), ...tags], 4)
    : { left: -200, top: -150, width: 400, height: 300 };
  return { routes, captions, boxes, box, arrivals };
}

/** @type {(scene: Scene) => Scene[]} The scene, and the same with its arcs running the other way if it can. */
export function turnsOf(scene) {
  if (!scene.turned) return [scene];
  const { points, bends, beside } = scene.turned;
  return [
    scene,
    { ...scene, bends, beside, nodes: pointsOf(points).map((at, v) => ({ ...scene.nodes[v], ...at })) },
  ];
}

/** @type {(scene: Scene) => string} Equal for scenes with the same plan, whatever their weights. */
export const shapeOf = ({ nodes, arcs, bends, beside, turned }) =>
  JSON.stringify([
    nodes.map((node) => ({ ...node, weight: node.weight === null })),
    arcs,
    bends,
    beside,
    turned,
  ]);
