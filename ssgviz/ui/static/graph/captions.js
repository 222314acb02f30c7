// What is written in and by each vertex, and where. ssgviz/layout/footprints.py leaves the room for it.

import { boxRound, overlap, radiusOf, RING, textWidth, toward } from "./geometry.js";
import { FONT } from "./pens.js";

export const TYPE_SIZES = { usual: 15, largest: 18 };
const CUT_AT = 16; // letters of a name that the layout has not wrapped
const HEAD = { middle: 10, half: 5 }; // an arrowhead, from the rim
const SLIDES = [6, -6, 12, -12, 18, -18];
const NUMBER = /^[-+−]?[0-9.,]*[0-9]$/;
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @type {Map<string, number>} */
const measured = new Map();
document.fonts.addEventListener("loadingdone", () => measured.clear());

/**
 * Its true width on screen, as a multiple of the type size. Some systems round each letter of small type to
 * whole pixels, so text that is never zoomed is measured at its own size.
 * @type {(text: string, weight: 500 | 700, size?: number) => number}
 */
export function widthOf(text, weight, size = 100) {
  const key = `${weight} ${size} ${text}`;
  if (!measured.has(key)) {
    ruler.font = `${weight} ${size}px ${FONT}`;
    measured.set(key, ruler.measureText(text).width / size);
  }
  return measured.get(key) ?? 0;
}

/** @param {string} name written so that it cannot be read as a weight */
export const asName = (name) => (NUMBER.test(name) ? `#${name}` : name);

/** @param {SceneNode} node */
export const describe = ({ name, weight }) => asName(name) + (weight === null ? "" : `, weight ${weight}`);

/**
 * The text inside a vertex and the lines of its caption.
 * @param {SceneNode} node
 */
export function textsOf(node) {
  const letters = [...(node.caption ?? node.name)];
  const cut = node.caption === undefined && letters.length > CUT_AT;
  const name = asName(cut ? letters.slice(0, CUT_AT - 1).join("") + "…" : letters.join(""));
  const lines = name ? name.split("\n") : [];
  if (node.weight === null) return letters.length <= 3 ? { inside: name, lines: [] } : { inside: "", lines };
  // The tooltip has every digit of a weight that is too long for its circle.
  const long = node.weight.length > (radiusOf(node) > 14 ? 7 : 3);
  return { inside: long ? Number(node.weight).toPrecision(2).replace("+", "") : node.weight, lines };
}

/** @type {(scene: Scene, routes: Route[]) => Caption[]} A caption that an arc would cross steps aside if it can. */
export function captionsOf({ nodes, arcs, beside }, routes) {
  const captions = nodes.map((node) => captionOf(node, beside ? 1 : 0));
  if (beside) return captions;
  /** @type {Point[][]} */
  const directions = nodes.map(() => []);
  arcs.forEach((ends, i) => {
    const { curves } = routes[i];
    [curves[0].from, curves[curves.length - 1].to].forEach((rim, end) => {
      const { x, y } = nodes[ends[end]];
      directions[ends[end]].push(toward({ x: 0, y: 0 }, { x: rim.x - x, y: rim.y - y }, 1));
    });
  });
  const circles = nodes.map((node) => boxRound([node], radiusOf(node) * RING));
  nodes.forEach((node, v) => {
    if (!captions[v].lines.length || directions[v].every(({ y }) => y < 0.9)) return;
    const free = (/** @type {Caption} */ { box, side }) =>
      directions[v].every(({ x, y }) => (side ? x * side < 0.9 : y > 0)) &&
      nodes.every((_, u) => u === v || !(overlap(box, circles[u]) || overlap(box, captions[u].box)));
    const { box } = captions[v];
    const above = { ...captions[v], box: { ...box, top: 2 * node.y - box.top - box.height } };
    captions[v] = [captionOf(node, 1), captionOf(node, -1), above].find(free) ?? captions[v];
  });
  return captions;
}

/** @type {(nodes: SceneNode[], captions: Caption[], arrivals: number[][]) => Caption[]} Each slides off any head. */
export function clearOfHeads(nodes, captions, arrivals) {
  const circles = nodes.map((node) => boxRound([node], radiusOf(node)));
  nodes.forEach((node, v) => {
    const { box, side, lines } = captions[v];
    const reach = radiusOf(node) + HEAD.middle;
    const heads = arrivals[v].map((angle) =>
      boxRound([{ x: node.x + reach * Math.cos(angle), y: node.y + reach * Math.sin(angle) }], HEAD.half),
    );
    const isClear = (/** @type {Box} */ place) => !heads.some((head) => overlap(head, place));
    if (!lines.length || isClear(box)) return;
    const free = SLIDES.map((by) => ({
      ...box,
      ...(side ? { top: box.top + by } : { left: box.left + by }),
    })).find(
      (place) =>
        isClear(place) &&
        nodes.every((_, u) => u === v || !(overlap(place, circles[u]) || overlap(place, captions[u].box))),
    );
    captions[v].box = free ?? box;
  });
  return captions;
}

/** @type {(node: SceneNode, side: number) => Caption} */
function captionOf(node, side) {
  const [{ lines }, gap, size] = [textsOf(node), radiusOf(node) * RING, TYPE_SIZES.largest];
  const [width, height] = [Math.max(0, ...lines.map((line) => textWidth(line, size))), lines.length * size];
  const left = node.x + (side ? side * gap : 0) + ((side - 1) * width) / 2;
  // Wide letters, or a wide font in place of ours, are set smaller rather than run into a neighbour.
  const needed = Math.max(1, ...lines.map((line) => widthOf(line, 500) * size));
  const box = { left, top: node.y + (side ? -height / 2 : gap), width, height };
  return { lines, side, box, largest: size * Math.min(1, (width + (width < 60 ? 9 : 3)) / needed) };
}

/** @type {(pen: Pen, caption: Caption, wanted: number, palette: Palette) => void} */
export function drawCaption(pen, { lines, side, box, largest }, wanted, palette) {
  const size = Math.min(wanted, largest);
  const x = box.left + ((1 - side) * box.width) / 2 + 2 * side;
  const top = box.top + (side ? (box.height - lines.length * size) / 2 : 0);
  const align = side ? (side > 0 ? "start" : "end") : "middle";
  lines.forEach((line, i) =>
    pen.text({ x, y: top + (i + 0.5) * size }, line, {
      size,
      align,
      color: palette.ink,
      halo: palette.paper,
    }),
  );
}
