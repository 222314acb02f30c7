// The stage's small read-only parts: pseudocode, listing, gauge and legend.

import { el, setText } from "../dom.js";
import { drawSample } from "../graph/glyphs.js";
import { toSvg } from "../graph/pens.js";
import { setSentence } from "./chips.js";

export function codePanel() {
  const title = el("div", { class: "ssg-heading" });
  const list = el("ol", { tabindex: "0", "aria-label": "Pseudocode" });
  const root = el("div", { class: "ssg-pane ssg-code", "data-testid": "ssg-pseudocode" }, title, list);
  // A narrow stage has room for the current line only, until the user asks for all.
  root.addEventListener("click", () => root.classList.toggle("ssg-open"));
  /** @type {Code | null} */
  let shown = null;
  /** @type {(code: Code, line: number) => void} */
  function show(code, line) {
    if (code !== shown) {
      shown = code;
      setText(title, code.title);
      root.classList.toggle("ssg-source", code.numbers !== null);
      if (code.numbers) root.classList.add("ssg-open");
      list.replaceChildren(
        ...code.lines.map((text, i) => {
          const style = `--indent:${Math.max(0, text.search(/\S/)) / 2}`;
          return el("li", { style, "data-number": String(code.numbers?.[i] ?? i + 1) }, text.trim());
        }),
      );
    }
    const item = /** @type {HTMLElement} */ (list.children[line]);
    if (item.hasAttribute("aria-current")) return;
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    item.setAttribute("aria-current", "step");
    // Once the step is on screen: measuring now would force a layout.
    requestAnimationFrame(() =>
      setTimeout(() => {
        const overflow = item.offsetTop + item.offsetHeight - list.clientHeight;
        list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, overflow));
      }),
    );
  }
  return { root, show };
}

export function listingPanel() {
  const root = el("div", { class: "ssg-listing", tabindex: "0", role: "group" });
  /** @type {Listing | null} */
  let shown = null;
  /** @param {Listing | null} listing */
  function show(listing) {
    root.hidden = !listing;
    if (!listing || listing === shown) return;
    shown = listing;
    const head = el("tr", {}, ...listing.columns.map((text) => el("th", { scope: "col" }, text)));
    const rows = listing.rows.map((row, i) =>
      el(
        "tr",
        i === listing.active ? { "aria-current": "true" } : {},
        ...row.map((text) => setSentence(el("td"), text)),
      ),
    );
    root.setAttribute("aria-label", listing.title);
    root.replaceChildren(
      el("div", { class: "ssg-heading" }, setSentence(el("span"), listing.title)),
      el("table", {}, el("thead", {}, head), el("tbody", {}, ...rows)),
    );
  }
  return { root, show };
}

export function gaugePanel() {
  const [value, limit, fill] = [el("b"), el("span"), el("div")];
  const bar = el("div", { class: "ssg-bar", "aria-hidden": "true" }, fill);
  const root = el("div", { class: "ssg-gauge", "data-testid": "ssg-gauge" }, value, bar, limit);
  /** @param {Gauge | null} gauge */
  function show(gauge) {
    root.style.visibility = gauge ? "" : "hidden";
    if (!gauge) return;
    setSentence(value, `${gauge.label} = ${gauge.value}`);
    setSentence(limit, gauge.share > 1 ? `over ${gauge.limit}` : gauge.limit);
    root.classList.toggle("ssg-over", gauge.share > 1);
    fill.style.width = `${Math.min(1, gauge.share) * 100}%`;
  }
  return { root, show };
}

const CROWDED_LEGEND = 111; // letters
const ARC_MEANINGS = {
  strong: "u → v: u needs v",
  weak: "weak u → v: u feeds v. All its feeders together force v.",
};

export function legendPanel() {
  const root = el("ul", {
    class: "ssg-legend",
    "aria-label": "Legend",
    tabindex: "0",
    "data-testid": "ssg-legend",
  });
  /** @type {Map<string, string>} */
  const samples = new Map();
  let shown = "";
  /** @type {(look: Sample, palette: Palette) => string} */
  function sampleOf(look, palette) {
    const key = [look.style, look.arcs, palette.paper].join();
    const box = { left: -28, top: -31, width: 56, height: 58 };
    const svg = samples.get(key) ?? toSvg(box, (pen) => drawSample(pen, { x: 0, y: 0 }, look, palette));
    samples.set(key, svg);
    return `data:image/svg+xml,${encodeURIComponent(svg)}`;
  }
  /** @type {(entries: import("./scenes.js").Entry[], rule: Scene["rule"], palette: Palette) => void} */
  function show(entries, rule, palette) {
    const signature = JSON.stringify([entries, rule, palette.paper]);
    if (signature === shown) return;
    shown = signature;
    const letters = [...entries.map(({ label }) => label), rule ? ARC_MEANINGS[rule] : ""].join("").length;
    root.classList.toggle("ssg-crowded", letters > CROWDED_LEGEND);
    root.replaceChildren(
      ...entries.map(({ key, label, style, names, arcs }) => {
        const attributes = { "data-set": key, "data-style": style, title: names.join(", ") };
        return el("li", attributes, el("img", { alt: "", src: sampleOf({ style, arcs }, palette) }), label);
      }),
      ...(rule ? [el("li", { class: "ssg-rule" }, ARC_MEANINGS[rule])] : []),
    );
  }
  return { root, show };
}
