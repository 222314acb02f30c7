// The row of controls: buttons, speed, the scrubber with its phase marks, and go-to.

import { button, el, icon, setText } from "../dom.js";

const SPEEDS = [0.5, 1, 2, 4, 8, 16];
const MOST_MARKS = 160;

/** @param {import("./stage.js").Stage} stage */
export function transport(stage) {
  const first = button("First step", () => stage.goTo(0), { icon: "first", id: "first" });
  const back = button("Back", () => stage.back(), { icon: "back", id: "back" });
  const play = button("Play", () => stage.togglePlay(), { icon: "play", id: "play" });
  const next = button("Next", () => stage.next(), { icon: "next", id: "next" });
  const last = button("Last step", () => stage.goTo(Infinity), { icon: "last", id: "last" });
  play.classList.add("ssg-primary");
  const speed = el(
    "select",
    { "aria-label": "Speed" },
    ...SPEEDS.map((s) => el("option", { value: `${s}` }, `${s}×`)),
  );
  speed.value = "1";
  speed.addEventListener("change", () => (stage.speed = Number(speed.value)));
  const scrubber = el("input", {
    type: "range",
    min: "1",
    "aria-label": "Step",
    "data-testid": "ssg-scrubber",
  });
  const number = el("input", {
    type: "number",
    min: "1",
    "aria-label": "Go to step",
    "data-testid": "ssg-step",
  });
  scrubber.addEventListener("input", () => stage.goTo(scrubber.valueAsNumber - 1));
  number.addEventListener("change", () =>
    stage.goTo(Math.round(number.valueAsNumber || stage.player.index + 1) - 1),
  );
  const [marks, total] = [el("div", { class: "ssg-ticks", "aria-hidden": "true" }), el("span")];
  const phase = button("Next phase", () => stage.skip("phase", 1), { id: "phase" });
  const better = button("Next improvement", () => stage.skip("improved", 1), { id: "improvement" });
  const root = el(
    "div",
    { class: "ssg-transport", role: "group", "aria-label": "Playback" },
    ...[first, back, play, next, last, speed],
    el("div", { class: "ssg-scrub" }, marks, scrubber),
    el("span", { class: "ssg-counter" }, number, total),
    ...[phase, better],
  );

  /** @param {Step[]} steps */
  function build(steps) {
    root.hidden = steps.length < 2;
    scrubber.max = number.max = String(steps.length);
    setText(total, `of ${steps.length}`);
    better.hidden = !steps.some((step) => step.improved);
    const starts = [...steps.keys()].filter((i) => steps[i].phase);
    const share = (/** @type {number} */ i) => (100 * i) / Math.max(1, steps.length - 1);
    const thinning = Math.ceil(starts.length / MOST_MARKS);
    marks.replaceChildren(
      ...starts.flatMap((i, n) => {
        const width = share(starts[n + 1] ?? steps.length - 1) - share(i);
        const name = steps[i].phase ?? "";
        const tick = el(
          "span",
          { style: `left:${share(i)}%;width:${width}%`, title: name },
          width > name.length * 1.2 ? name : "",
        );
        return n % thinning ? [] : [tick];
      }),
      ...steps
        .flatMap((step, i) =>
          step.improved ? [el("i", { style: `left:${share(i)}%`, title: "a better set" }, "★")] : [],
        )
        .slice(-MOST_MARKS),
    );
  }

  function show() {
    const { player, playing } = stage;
    scrubber.value = number.value = String(player.index + 1);
    scrubber.setAttribute(
      "aria-valuetext",
      `Step ${player.index + 1} of ${player.last + 1}, ${player.phases[player.index]}`,
    );
    /** @type {(idle: boolean, ...buttons: HTMLElement[]) => void} */
    const dim = (idle, ...buttons) => buttons.forEach((b) => b.classList.toggle("ssg-idle", idle));
    dim(player.index === 0, first, back);
    dim(player.atEnd, next, last, phase);
    dim(player.find((step) => step.improved) < 0, better);
    const name = playing ? "Pause" : "Play";
    if (play.title !== name) {
      play.title = play.ariaLabel = name;
      play.replaceChildren(icon(playing ? "pause" : "play"));
    }
  }
  return { root, build, show };
}
