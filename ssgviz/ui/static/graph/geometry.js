// Points, boxes and the size of a vertex.

/** The rings that mark a vertex reach this many radii, and its caption starts there. */
export const RING = 1.3;

/** @param {SceneNode} node */
export const radiusOf = (node) => node.size ?? 20;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(from: Point, to: Point, length: number) => Point} */
export function toward(from, to, length) {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * A rough width, which has to do for SVG and TikZ as well.
 * @param {string} text
 * @param {number} size
 */
export const textWidth = (text, size) =>
  [...text].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 1 : 0.54) * size, 0);

/** @type {(points: Point[], margin?: number) => Box} */
export function boxRound(points, margin = 0) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, top] = [Math.min(left, x - margin), Math.min(top, y - margin)];
    [right, bottom] = [Math.max(right, x + margin), Math.max(bottom, y + margin)];
  }
  return { left, top, width: right - left, height: bottom - top };
}

/** @type {(box: Box) => Point[]} */
export const cornersOf = ({ left, top, width, height }) => [
  { x: left, y: top },
  { x: left + width, y: top + height },
];

/** @type {(box: Box) => Point} */
export const centreOf = ({ left, top, width, height }) => ({ x: left + width / 2, y: top + height / 2 });

/** @type {(a: Box, b: Box) => boolean} */
export const overlap = (a, b) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/** @param {number} scale strokes and notes are enlarged by this when the view is zoomed out */
export const boostAt = (scale) => clamp(0.8 / scale, 1, 1.45);
