// Keeps workspaces in this browser's localStorage, one entry each. The server stores nothing.

import { button, el } from "./dom.js";

const FORMAT = "ssgviz-autosave/1";
const PREFIX = "ssgviz-autosave:";
const MOST_KEPT = 30;

/** When this tab last read or wrote each entry. @type {Map<string, number>} */
const seen = new Map();
/** Where a workspace went after another tab changed its entry. @type {Map<string, string>} */
const forks = new Map();
const GREET_AGAIN_MS = 2500;
let greeting = 0;
let greeted = "";
let lastSaved = "";

/** @returns {Saved[]} the newest first */
function entries() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => read(key.slice(PREFIX.length)) ?? [])
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** @type {(id: string) => Saved | null} */
function read(id) {
  try {
    const entry = JSON.parse(localStorage.getItem(PREFIX + id) ?? "null");
    return entry?.format === FORMAT && entry.content ? { ...entry, id } : null;
  } catch {
    return null;
  }
}

/**
 * Merge `content` into a workspace's entry.
 * @param {string} workspace
 * @param {Record<string, unknown>} content
 * @param {string | null} slot the part of it that is the user's own work; null if it holds only examples
 * @returns {boolean} false if the browser refused
 */
export function save(workspace, content, slot) {
  let id = forks.get(workspace) ?? workspace;
  const before = read(id);
  if (before?.own && before.savedAt !== seen.get(id))
    forks.set(workspace, (id = `${workspace}-${Date.now()}`));
  const entry = {
    format: FORMAT,
    id,
    savedAt: Date.now(),
    own: slot !== null,
    slot,
    content: { ...before?.content, ...content },
  };
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(entry));
  } catch {
    return false;
  }
  seen.set(id, entry.savedAt);
  const others = entries().filter((other) => other.id !== id);
  const stale = [
    ...others.filter((other) => !other.own),
    ...others.filter((other) => other.own).slice(MOST_KEPT - 1),
  ];
  for (const other of stale) localStorage.removeItem(PREFIX + other.id);
  return true;
}

/** @type {(component: Component<unknown>, entry: Saved | null, session: string) => void} */
function send(component, entry, session) {
  if (entry) {
    seen.set(entry.id, entry.savedAt);
    forks.delete(entry.id);
  }
  component.setStateValue("message", { session, entry, number: Date.now() });
}

/** The entry that this tab was working on, or else the browser's newest. */
function latest() {
  const [mine] = [...seen].sort((a, b) => b[1] - a[1]);
  return (mine && read(mine[0])) ?? entries()[0] ?? null;
}

/** @param {Component<{session: string}>} component */
function shelf(component) {
  const items = entries()
    .filter((entry) => entry.own)
    .map((entry) => {
      const { label = "Drawing", nodes = [] } = entry.content[entry.slot ?? "instance"] ?? {};
      const when = new Date(entry.savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
      const open = button(
        `${label}${(entry.slot ?? "instance") === "instance" ? "" : " (under Reductions)"}: ${nodes.length} ${nodes.length === 1 ? "vertex" : "vertices"}, ${when}`,
        () => send(component, entry, component.data.session),
      );
      const remove = button(
        "Delete this saved graph",
        () => {
          localStorage.removeItem(PREFIX + entry.id);
          item.remove();
        },
        { icon: "remove" },
      );
      const item = el("li", {}, open, remove);
      return item;
    });
  return items.length
    ? el("ul", {}, ...items)
    : el("p", {}, "Graphs that you draw or upload are kept here, in this browser.");
}

/**
 * The shell's part greets each new session with the latest entry, and then stores what it is sent.
 * With `shelf`, the component lists the saved work instead.
 * @param {Component<{session: string, shelf?: boolean, waiting: boolean, workspace: string, own: string | null, content: string | null}>} component
 */
export function render(component) {
  const { data, parentElement } = component;
  const root =
    parentElement.querySelector(".ssg-shelf") ??
    parentElement.appendChild(el("div", { class: "ssg ssg-shelf" }));
  if (data.shelf) return root.replaceChildren(shelf(component));
  clearInterval(greeting);
  root.toggleAttribute("data-ready", !data.waiting);
  if (data.waiting) {
    // A message sent while the server is still starting up can be lost.
    const greet = () => send(component, latest(), data.session);
    greeting = setInterval(greet, GREET_AGAIN_MS);
    if (greeted !== data.session) greet();
    greeted = data.session;
  } else if (data.content && data.workspace + data.content !== lastSaved) {
    lastSaved = data.workspace + data.content;
    const warning = "This browser is not saving your work: its storage is full or turned off. Use Download.";
    const stored = save(data.workspace, JSON.parse(data.content), data.own) || !data.own;
    root.replaceChildren(...(stored ? [] : [el("p", { role: "alert", class: "ssg-alert" }, warning)]));
  }
}
