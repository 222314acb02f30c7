// The list of the graphs that this browser has saved.

import { entries, openId, remove, take } from "../autosave.js";
import { button, el } from "../dom.js";

const KEPT = "Graphs that you draw or upload are kept here, in this browser only.";
const MAY_GO = "Safari may clear them after a week without a visit, so download what you need to keep.";

/** @param {Saved} entry */
const graphOf = (entry) => entry.content[entry.slot ?? "instance"] ?? {};

/** Entries with the same title are numbered, oldest first. @param {Saved[]} saved */
function namesOf(saved) {
  /** @type {Map<Saved, string>} */
  const names = new Map();
  for (const entry of saved.toSorted((a, b) => (a.createdAt ?? a.savedAt) - (b.createdAt ?? b.savedAt))) {
    const title = graphOf(entry).label || "My graph";
    let name = title;
    for (let copy = 2; [...names.values()].includes(name); copy++) name = `${title} (${copy})`;
    names.set(entry, name);
  }
  return names;
}

/** @param {Saved} entry */
function describe(entry) {
  const { nodes = [], budget } = graphOf(entry);
  return [
    `${nodes.length} ${nodes.length === 1 ? "vertex" : "vertices"}`,
    budget !== undefined && `budget ${budget}`,
    (entry.slot ?? "instance") !== "instance" && "under Reductions",
    new Date(entry.savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
    entry.id === openId() && "open here",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Component<{session: string}>} component */
export function render(component) {
  const { data, parentElement } = component;
  const saved = entries().filter((entry) => entry.own);
  const names = namesOf(saved);
  const items = saved.map((entry) => {
    const message = () => ({ session: data.session, entry: take(entry), number: Date.now() });
    const open = button("", () => component.setStateValue("message", message()));
    open.append(el("b", {}, names.get(entry) ?? ""), " ", el("small", {}, describe(entry)));
    const drop = () => (remove(entry.id), render(component));
    return el("li", {}, open, button("Delete this saved graph", drop, { icon: "remove" }));
  });
  const root =
    parentElement.querySelector(".ssg-saved") ??
    parentElement.appendChild(el("div", { class: "ssg ssg-saved" }));
  root.replaceChildren(el("ul", {}, ...items), el("p", {}, `${KEPT} ${MAY_GO}`));
}
