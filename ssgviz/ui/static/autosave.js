// Keeps workspaces in this browser: one localStorage entry each, and in sessionStorage the one that this
// tab shows, so that a refresh comes back to it. The server stores nothing.

import { arrived, recall, remember } from "./keeping/tab.js";

const FORMAT = "ssgviz-autosave/1";
const PREFIX = "ssgviz-autosave:";
const MOST_KEPT = 30;

/**
 * @typedef {object} Tab
 * @property {string} workspace its id on the server
 * @property {string} id that of its entry, which differs once another tab has taken the entry over
 * @property {Record<string, any>} content
 * @property {string | null} [slot] the part of it that is the user's own work
 * @property {boolean} [stored] whether it has an entry, which an unchanged link has not
 * @property {Visit} [visit]
 */
/** @typedef {{borrowed: boolean, link: string | null, settings: object[]}} Visit What only the tab keeps. */

/** @type {Tab | null} */
let tab = recall("workspace");
if (tab?.visit && arrived) tab = tab.visit.borrowed ? null : { ...tab, visit: { ...tab.visit, link: null } };

/** @returns {Saved[]} the newest first */
export function entries() {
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

/** @param {string} id */
export const remove = (id) => localStorage.removeItem(PREFIX + id);

export const openId = () => tab?.id;

/** Make an entry this tab's, and return it. @type {<Entry extends Saved | Tab>(entry: Entry) => Entry} */
export function take(entry) {
  tab = { ...entry, workspace: entry.id };
  return entry;
}

/** What this tab was working on, or else the browser's newest entry. */
export function latest() {
  const entry = tab && (!tab.stored || read(tab.id)) ? tab : entries()[0];
  return entry ? take(entry) : null;
}

/** Whether another tab has put other graphs into this tab's entry. @param {Tab} own */
function takenOver(own) {
  const entry = read(own.id);
  const graphs = (/** @type {Saved | Tab} */ { content }) => JSON.stringify({ ...content, choices: null });
  return entry !== null && graphs(entry) !== graphs(own);
}

/**
 * Merge `content` into a workspace.
 * @param {string} workspace
 * @param {Record<string, unknown>} content
 * @param {string | null} slot the part of it that is the user's own work; null if it holds only examples
 * @param {Visit} [visit]
 * @returns {boolean} false if the browser refused
 */
export function save(workspace, content, slot, visit, savedAt = Date.now()) {
  const before = tab?.workspace === workspace ? tab : null;
  const id = !before ? workspace : takenOver(before) ? `${workspace.slice(0, 12)}-${Date.now()}` : before.id;
  visit ??= tab?.visit && { ...tab.visit, borrowed: false };
  tab = { workspace, id, slot, visit, content: { ...before?.content, ...content } };
  tab.stored = !visit?.borrowed && write(tab, savedAt);
  remember("workspace", tab);
  return tab.stored || visit?.borrowed === true;
}

/** @type {(own: Tab, savedAt: number) => boolean} */
function write({ id, slot, content }, savedAt) {
  const createdAt = read(id)?.createdAt ?? savedAt;
  const entry = { format: FORMAT, id, savedAt, createdAt, own: Boolean(slot), slot, content };
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(entry));
  } catch {
    return false;
  }
  const others = entries().filter((other) => other.id !== id);
  for (const own of [true, false])
    for (const stale of others.filter((other) => other.own === own).slice(MOST_KEPT - 1)) remove(stale.id);
  return true;
}

// Two tabs start on one entry. When one changes the graph, the other's moves to an entry of its own.
window.addEventListener("storage", ({ key }) => {
  if (tab?.slot && tab.stored && key === PREFIX + tab.id && takenOver(tab))
    save(tab.workspace, {}, tab.slot, tab.visit, (read(tab.id)?.savedAt ?? Date.now()) - 1);
});
