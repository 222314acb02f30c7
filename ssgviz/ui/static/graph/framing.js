// Where a window of a given size should stand to show the vertices that matter.

import { boxRound, centreOf, clamp, cornersOf } from "./geometry.js";

/** @typedef {{box: Box, worth: number}} Wanted */
/** @typedef {{width: number, height: number}} Size */

const AXES = /** @type {const} */ ([
  ["x", "left", "width"],
  ["y", "top", "height"],
]);

/**
 * The window's centre. It stays where it is unless another place shows more, and then moves along as few
 * axes as it can.
 * @type {(wanted: Wanted[], size: Size, centre: Point, whole: Box) => Point}
 */
export function framed(wanted, size, centre, whole) {
  const here = within(centre, size, whole);
  const best = richest(wanted, size, here);
  const shown = wanted.filter(({ box }) => AXES.every((axis) => holds(here, size, box, axis)));
  if (worthOf(shown) >= worthOf(best)) return here;
  const box = boxRound(best.flatMap((each) => cornersOf(each.box)));
  const [x, y] = AXES.map((axis) => (holds(here, size, box, axis) ? here : centreOf(box))[axis[0]]);
  return within({ x, y }, size, whole);
}

/** @type {(centre: Point, size: Size, whole: Box) => Point} The nearest centre that wastes none of the window. */
export function within(centre, size, whole) {
  const [x, y] = AXES.map(([at, , length]) => {
    const [middle, play] = [centreOf(whole)[at], Math.max(0, whole[length] - size[length]) / 2];
    return clamp(centre[at], middle - play, middle + play);
  });
  return { x, y };
}

/** @type {(centre: Point, size: Size, box: Box, axis: (typeof AXES)[number]) => boolean} */
const holds = (centre, size, box, [at, start, length]) =>
  Math.abs(box[start] + box[length] / 2 - centre[at]) <= (size[length] - box[length]) / 2 + 0.5;

/** @param {Wanted[]} wanted */
const worthOf = (wanted) => wanted.reduce((sum, { worth }) => sum + worth, 0);

/** @type {(wanted: Wanted[], size: Size, near: Point) => Wanted[]} The most that one window can hold. */
function richest(wanted, { width, height }, near) {
  const byBottom = wanted.toSorted((a, b) => a.box.top + a.box.height - b.box.top - b.box.height);
  const byTop = wanted.toSorted((a, b) => a.box.top - b.box.top);
  let best = { worth: 0, away: Infinity, left: 0, top: 0 };
  /** @type {(left: number) => (each: Wanted) => boolean} */
  const inStrip =
    (left) =>
    ({ box }) =>
      box.left >= left && box.left + box.width <= left + width && box.height <= height;
  for (const left of new Set(wanted.map(({ box }) => box.left))) {
    const entering = byBottom.filter(inStrip(left));
    let [worth, next] = [0, 0];
    for (const leaving of byTop.filter(inStrip(left))) {
      const { top } = leaving.box;
      while (next < entering.length && entering[next].box.top + entering[next].box.height <= top + height)
        worth += entering[next++].worth;
      const away = Math.hypot(left - near.x, top - near.y);
      if (worth > best.worth || (worth === best.worth && away < best.away)) best = { worth, away, left, top };
      worth -= leaving.worth;
    }
  }
  const held = wanted.filter(inStrip(best.left));
  return held.filter(({ box }) => box.top >= best.top && box.top + box.height <= best.top + height);
}
