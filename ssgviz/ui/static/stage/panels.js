// The stage's small read-only parts: pseudocode, listing, gauge and legend.

import { el, setText } from "../dom.js";
import { drawSample } from "../graph/glyphs.js";
import { toSvg } from "../graph/pens.js";

export function codePanel() {
  const title = el("div", { class: "ssg-heading" });
  const list = el("ol", { tabindex: "0", "aria-label": "Pseudocode" });
  const root = el("div", { class: "ssg-pane ssg-code", "data-testid": "ssg-pseudocode" }, title, list);
  /** @type {Code | null} */
  let shown = null;
  /** @type {(code: Code, line: number) => void} */
  function show(code, line) {
    if (code !== shown) {
      shown = code;
      setText(title, code.title);
      list.replaceChildren(
        ...code.lines.map((text) => el("li", { style: `--indent:${text.search(/\S/) / 2}` }, text.trim())),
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
        ...row.map((text) => el("td", {}, text)),
      ),
    );
    root.setAttribute("aria-label", listing.title);
    root.replaceChildren(
      el("div", { class: "ssg-heading" }, listing.title),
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
    setText(value, `${gauge.label} = ${gauge.value}`);
    setText(limit, gauge.share > 1 ? `over ${gauge.limit}` : gauge.limit);
    root.classList.toggle("ssg-over", gauge.share > 1);
    fill.style.width = `${Math.min(1, gauge.share) * 100}%`;
  }
  return { root, show };
}

export function legendPanel() {
  const root = el("ul", { class: "ssg-legend", "aria-label": "Legend", "data-testid": "ssg-legend" });
  /** @type {Map<string, HTMLElement>} */
  const items = new Map();
  let shown = "";
  /**
   * Every set has a fixed place, so that nothing shifts while stepping.
   * @type {(sets: Trace["sets"], palette: Palette) => void}
   */
  function build(sets, palette) {
    items.clear();
    shown = "";
    for (const [key, { label, style }] of Object.entries(sets)) {
      if (style === "hidden") continue;
      const box = { left: -28, top: -31, width: 56, height: 58 };
      const sample = toSvg(box, (pen) => drawSample(pen, { x: 0, y: 0 }, style, palette));
      const image = el("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(sample)}` });
      items.set(key, el("li", { "data-set": key, "data-style": style }, image, label));
    }
    root.replaceChildren(...items.values());
  }
  /** @param {Map<string, string[]>} members the names in each set */
  function show(members) {
    const signature = JSON.stringify([...members]);
    if (signature === shown) return;
    shown = signature;
    for (const [key, item] of items) {
      // Sets that look alike take turns in one place.
      const alike = [...items.keys()].filter(
        (other) => items.get(other)?.dataset.style === item.dataset.style,
      );
      item.hidden = alike.some((other) => members.has(other)) ? !members.has(key) : key !== alike.at(-1);
      item.classList.toggle("ssg-unused", !members.has(key));
      item.title = members.get(key)?.join(", ") ?? "";
    }
  }
  return { root, build, show };
}
