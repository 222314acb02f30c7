// Sentences whose words point at marks. ssgviz/trace/chips.py writes them.

import { el } from "../dom.js";
import { asName } from "../graph/captions.js";

const UNBROKEN = 14; // letters; a chip this short stays on one line
const CHIP = /\ufdd0([^\ufdd1]*)\ufdd1([^\ufdd2]*)\ufdd2/g;
const LONG_NUMBER = /(?<![\w.#])(\d{5,})/g;
const THOUSANDS = /(?=(?:\d{3})+$)/;

/** @type {(target: string, text: string) => string} */
export const chip = (target, text) => `\ufdd0${target}\ufdd1${withoutChips(text)}\ufdd2`;

/** @param {string} text */
export const withoutChips = (text) => text.replace(CHIP, "$2");

/** @type {(text: string, scene: number) => number[]} The vertices that a sentence names. */
export const verticesIn = (text, scene) =>
  [...text.matchAll(CHIP)].flatMap(([, target]) =>
    target.startsWith(`vertex:${scene}:`) ? [Number(target.split(":")[2])] : [],
  );

/** @param {string} text with its long numbers in groups of three digits, for a pen */
export const grouped = (text) =>
  text.replace(LONG_NUMBER, (digits) => digits.split(THOUSANDS).join("\u202f"));

/** @type {WeakMap<HTMLElement, string>} */
const shown = new WeakMap();

/**
 * Show a sentence. Long numbers are grouped by spacing alone, so that they can still be copied.
 * @type {(element: HTMLElement, text: string) => HTMLElement}
 */
export function setSentence(element, text) {
  if (shown.get(element) === text) return element;
  shown.set(element, text);
  const spaced = (/** @type {string} */ words) =>
    words.split(LONG_NUMBER).map((part, i) => {
      const groups = i % 2 ? part.split(THOUSANDS).map((digits) => el("span", {}, digits)) : null;
      return groups ? el("span", { class: "ssg-digits" }, ...groups) : part;
    });
  const parts = text.split(CHIP);
  element.replaceChildren(
    ...parts.flatMap((part, i) => {
      if (i % 3 !== 1) return i % 3 ? [] : spaced(part);
      const words = part.startsWith("vertex:") ? [asName(parts[i + 1])] : spaced(parts[i + 1]);
      const style = parts[i + 1].length <= UNBROKEN ? "ssg-chip ssg-unbroken" : "ssg-chip";
      return [el("span", { class: style, "data-target": part }, ...words)];
    }),
  );
  return element;
}

/** The colour of a vertex or set, by the first of these styles that it has. @type {[Style, string][]} */
const TONES = [
  ["bad", "red"],
  ["barred", "red"],
  ["focus", "amber"],
  ["chosen", "accent"],
  ["extra", "green"],
  ["seed", "violet"],
  ["kernel", "violet"],
  ["candidate", "amber"],
  ["removed", "muted"],
  ["best", "green"],
  ["shaded", "violet"],
  ["lit", "amber"],
];

/** @param {Set<Style> | undefined} styles */
const toneOf = (styles) => TONES.find(([style]) => styles?.has(style))?.[1];

/**
 * Ties the chips of a stage to its graphs, table and figure.
 * @param {import("./stage.js").Stage} stage
 */
export function chipLinks({ root, scenes, table, figure }) {
  const chips = () => /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(".ssg-chip"));

  /** @type {(target: string) => {tone?: string, vertices: number[][], row?: number, key?: string}} */
  function markOf(target) {
    const [kind, first, second] = target.split(":");
    if (kind === "vertex") {
      const [scene, v] = [Number(first), Number(second)];
      return {
        tone: toneOf(scenes.views[scenes.shown.indexOf(scene)]?.marks.get(v)),
        vertices: [[scene, v]],
      };
    }
    if (kind === "row") return { tone: table.toneOf(Number(first)), vertices: [], row: Number(first) };
    if (kind === "set") {
      const vertices = scenes.shown.flatMap((s) => [...(scenes.sets[s].get(first) ?? [])].map((v) => [s, v]));
      return { tone: toneOf(new Set([scenes.styles[first]?.style])), vertices };
    }
    const shapes = figure.figure?.shapes.filter((shape) => shape.key === first) ?? [];
    return { tone: shapes[0]?.tone, vertices: inScene(shapes.flatMap((s) => s.vertices ?? [])), key: first };
  }

  /** @param {number[]} vertices */
  const inScene = (vertices) => vertices.map((v) => [scenes.shown.at(-1) ?? 0, v]);

  /** @type {(target: string | null, vertices?: number[]) => void} Light a mark, and all that stands for it. */
  function point(target, vertices = []) {
    const mark = target ? markOf(target) : { vertices: inScene(vertices) };
    for (const each of chips()) each.classList.toggle("ssg-linked", each.dataset.target === target);
    scenes.light(mark.vertices);
    table.light(mark.row ?? null);
    const here = mark.vertices.filter(([scene]) => scene === scenes.shown.at(-1)).map(([, v]) => v);
    figure.light(mark.key ?? null, mark.key ? [] : here);
  }

  for (const type of ["pointerover", "pointerout"]) {
    root.addEventListener(type, (event) => {
      const own = /** @type {HTMLElement | null} */ (
        /** @type {Element} */ (event.target).closest(".ssg-chip")
      );
      if (own) point(type === "pointerover" ? (own.dataset.target ?? null) : null);
    });
  }
  scenes.onPoint = (scene, element) => point(element === null ? null : `vertex:${scene}:${element}`);
  table.onPoint = (row) => point(row === null ? null : `row:${row}`);
  figure.onPoint = (shape) => point(shape?.key ? `shape:${shape.key}` : null, shape?.vertices);

  return function colour() {
    for (const each of chips()) {
      each.style.setProperty("--tone", `var(--ssg-${markOf(each.dataset.target ?? "").tone ?? "ink"})`);
    }
  };
}
