// The bar above the stage: the result, the modes, and the menus for sharing, saving and keys.

import { button, el, setText } from "../dom.js";
import { setSentence } from "./chips.js";
import { keyList } from "./keys.js";
import { savePicture } from "./pictures.js";

/** @param {import("./stage.js").Stage} stage */
export function toolbar(stage) {
  const headline = el("b", { "data-testid": "ssg-headline" });
  const detail = el("span");
  const menu = el("div", { class: "ssg-menu", hidden: "", role: "group", "data-testid": "ssg-menu" });
  /** @type {HTMLElement | null} */
  let opener = null;

  function closeMenu() {
    const wasOpen = opener !== null;
    opener?.setAttribute("aria-expanded", "false");
    opener = null;
    menu.hidden = true;
    return wasOpen;
  }

  /** @type {(label: string, id: string, content: () => (Node | string)[]) => HTMLButtonElement} */
  function menuButton(label, id, content) {
    const own = button(
      label,
      () => {
        const reopen = opener !== own;
        closeMenu();
        if (!reopen) return;
        opener = own;
        own.setAttribute("aria-expanded", "true");
        own.after(menu);
        menu.setAttribute("aria-label", label);
        menu.replaceChildren(...content());
        menu.hidden = false;
        menu.querySelector("input")?.select();
      },
      { id },
    );
    own.setAttribute("aria-expanded", "false");
    return own;
  }

  function shareContent() {
    if (!stage.options.link) {
      return ["This is too large for a link (about 8 KB at most). Send a file from Download instead."];
    }
    const url = new URL(stage.options.link, location.href);
    url.searchParams.set("step", String(stage.player.index + 1));
    if (stage.predictor.on) url.searchParams.set("predict", "1");
    const field = el("input", {
      readonly: "",
      value: url.href,
      "aria-label": "Link",
      "data-testid": "ssg-link",
    });
    const status = el("p", { role: "status" }, "The link holds everything, down to this step.");
    navigator.clipboard?.writeText(url.href).then(
      () => status.prepend("Copied. "),
      () => {},
    );
    return [field, status];
  }

  const formats = /** @type {const} */ (["PNG", "SVG", "TikZ"]);
  const saveContent = () => formats.map((format) => button(format, () => savePicture(format, stage)));
  const why = button("Why", () => stage.why(), { id: "why", hint: "See why the result is true (W)" });
  why.classList.add("ssg-inviting");
  const cells = button("Cell by cell", () => stage.setCellByCell(!stage.player.cellByCell), { id: "cells" });
  const predict = button("Predict", () => stage.setPredicting(!stage.predictor.on), {
    id: "predict",
    hint: "Test yourself: answer before each step is shown",
  });
  const present = button("Present", () => stage.present(!stage.presenting), {
    id: "present",
    hint: "Full screen (F)",
  });
  const share = menuButton("Share", "share", shareContent);
  const keys = menuButton("Keys", "keys", () => [keyList()]);
  const tools = el(
    "div",
    { class: "ssg-tools" },
    why,
    cells,
    predict,
    present,
    share,
    menuButton("Save step", "save", saveContent),
    keys,
  );
  const whose = el("span");
  const summary = el("div", { class: "ssg-summary" }, whose, headline, " ", detail);
  const root = el("div", { class: "ssg-toolbar" }, summary, tools);
  stage.root.addEventListener(
    "pointerdown",
    (event) => tools.contains(/** @type {Node} */ (event.target)) || closeMenu(),
  );

  function build() {
    const { player, predictor, options } = stage;
    closeMenu();
    why.hidden = !player.trace.steps.some((step) => step.why);
    cells.hidden = !player.trace.tables.length;
    predict.hidden = !player.trace.steps.some((_, i) => i && predictor.questionAt(i));
    share.hidden = options.link === null;
    keys.hidden = player.last === 0;
    return !predict.hidden;
  }

  function show() {
    const { player, predictor, options } = stage;
    const aside = player.trace.scenes[player.display.scenes[0]].aside ?? false;
    stage.root.classList.toggle("ssg-aside", aside);
    setText(whose, aside && !predictor.on ? "Your graph: " : "");
    const about = aside ? "Below is another graph, with numbers of its own." : options.detail;
    // The result would give the answers away.
    setSentence(headline, predictor.on ? `Predict: ${predictor.score}` : options.headline);
    setSentence(detail, predictor.on ? "Press Next or Play; the run stops at each question." : about);
    summary.title = `${headline.textContent} ${detail.textContent}`;
    cells.setAttribute("aria-pressed", String(player.cellByCell));
    predict.setAttribute("aria-pressed", String(predictor.on));
    present.setAttribute("aria-pressed", String(stage.presenting));
  }
  return { root, build, show, closeMenu };
}
