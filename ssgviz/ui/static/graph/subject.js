// Which vertices a step is about, and how much each matters.

/** Each outweighs any number of those after it. */
export const WORTH = { focus: 2 ** 36, named: 2 ** 27, singled: 2 ** 18, joined: 2 ** 9, left: 1 };
const FEW = 3; // a sentence that names more is listing a set

/** @typedef {Map<string, Set<number>>} Sets */

/**
 * @param {Scene} scene
 * @param {Sets} before the named sets as they were last shown
 * @param {Sets} now
 * @param {Trace["sets"]} styles
 * @param {number[]} named in the sentence, or tagged
 */
export function subjectOf({ nodes, arcs }, before, now, styles, named) {
  /** @type {Map<number, number>} */
  const subject = new Map();
  /** @type {(element: number, worth: number) => void} An arc stands for its ends. */
  function add(element, worth) {
    for (const v of arcs[element - nodes.length] ?? [element])
      subject.set(v, Math.max(worth, subject.get(v) ?? 0));
  }
  for (const v of named) add(v, new Set(named).size <= FEW ? WORTH.named : WORTH.joined);
  for (const [key, elements] of now) {
    const { style } = styles[key];
    for (const element of elements) {
      const isNew = !before.get(key)?.has(element);
      if (style === "focus") add(element, WORTH.focus);
      else if (isNew && ["chosen", "bad", "barred", "extra"].includes(style)) add(element, WORTH.singled);
      else if (isNew && style !== "hidden") add(element, WORTH.joined);
    }
  }
  for (const [key, elements] of before) {
    for (const element of elements) if (!now.get(key)?.has(element)) add(element, WORTH.left);
  }
  return subject;
}
