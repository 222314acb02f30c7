// The stage's keys, and the list of them that the app shows.

import { el, isForAField } from "../dom.js";

/** @type {{keys: string[], shown: string, does: string, act: (stage: import("./stage.js").Stage) => void}[]} */
const BINDINGS = [
  { keys: ["ArrowRight", "PageDown"], shown: "→ or Page Down", does: "next step", act: (s) => s.next() },
  { keys: ["ArrowLeft", "PageUp"], shown: "← or Page Up", does: "previous step", act: (s) => s.back() },
  { keys: [" "], shown: "Space", does: "play or pause", act: (s) => s.togglePlay() },
  { keys: ["Home"], shown: "Home", does: "first step", act: (s) => s.goTo(0) },
  { keys: ["End"], shown: "End", does: "last step", act: (s) => s.goTo(Infinity) },
  { keys: ["]"], shown: "]", does: "next phase", act: (s) => s.skip("phase", 1) },
  { keys: ["["], shown: "[", does: "previous phase", act: (s) => s.skip("phase", -1) },
  { keys: ["i"], shown: "I", does: "next improvement", act: (s) => s.skip("improved", 1) },
  { keys: ["w"], shown: "W", does: "why the result is true", act: (s) => s.why() },
  { keys: ["/"], shown: "/", does: "find a vertex by name", act: (s) => s.scenes.find() },
  { keys: ["f"], shown: "F", does: "present, full screen", act: (s) => s.present(!s.presenting) },
  {
    keys: ["Escape"],
    shown: "Esc",
    does: "close a cell, a menu or the presentation",
    act: (s) => s.dismiss(),
  },
];

/**
 * @param {import("./stage.js").Stage} stage
 * @param {AbortSignal} signal
 */
export function bindKeys(stage, signal) {
  /** @param {KeyboardEvent} event */
  function pressed(event) {
    const binding = BINDINGS.find(({ keys }) => keys.includes(event.key));
    if (!binding || event.ctrlKey || event.metaKey || event.altKey || !stage.root.offsetHeight) return;
    const target = event.target instanceof Element ? event.target : null;
    if (event.key === "Escape") return binding.act(stage);
    if (isForAField(event) || (event.key === " " && target?.closest("button, a, summary, [type=checkbox]")))
      return;
    // Paging keys scroll a long page unless the stage has the focus or is all there is to see.
    const scroller = stage.root.closest("[data-testid=stMain]");
    const scrolls = scroller && scroller.scrollHeight > scroller.clientHeight + 200;
    if (scrolls && !event.key.startsWith("Arrow") && !stage.root.contains(target)) return;
    event.preventDefault();
    binding.act(stage);
  }
  document.addEventListener("keydown", pressed, { signal });
}

export function keyList() {
  const rows = [
    ...BINDINGS.map(({ shown, does }) => [shown, does]),
    ["Tab, arrows, Enter", "reach the table and open a cell"],
    ["Ctrl + wheel, pinch", "zoom the graph; drag to pan"],
  ];
  return el("dl", {}, ...rows.flatMap(([keys, does]) => [el("dt", {}, keys), el("dd", {}, does)]));
}
