// Greets each new session with this tab's work, and from then on stores what the server sends.

import "./strips.js";
import { latest, save } from "../autosave.js";
import { el } from "../dom.js";
import { heard, unheard, watchConnection } from "./connection.js";
import "./leaving.js";
import { arrived, recall, remember } from "./tab.js";

const GREET_AGAIN_MS = 2500;
const AWAY = "Reconnecting… Your work is kept, and stepping still works.";
const NOT_SAVING = "This browser is not saving your work: its storage is full or turned off. Use Download.";

/** @type {Component<{session: string, waiting: boolean, cookie: string, workspace: string, own: string | null,
 *   content: string | null, visit: import("../autosave.js").Visit}>} */
let current;
let greeting = 0;
let greeted = "";
let lastSaved = "";
let refused = false;
/** The session that holds this tab's work, if that is too large to keep here. @type {string | null} */
let unsaved = arrived ? null : recall("unsaved");
const root = el("div", { class: "ssg ssg-shelf" });

/** @param {boolean} connected */
function showState(connected) {
  const [role, text] = connected ? ["alert", refused && NOT_SAVING] : ["status", AWAY];
  root.replaceChildren(...(text ? [el("p", { role, class: "ssg-alert" }, text)] : []));
}

function greet() {
  const { session, waiting } = current.data;
  const entry = waiting ? latest() : null;
  current.setStateValue("message", { session, entry, unsaved, typed: unheard(), number: Date.now() });
}

watchConnection((connected) => {
  showState(connected);
  // Streamlit would wait for the next click to find out that the server has forgotten the session.
  if (connected) greet();
});

/** @param {typeof current} component */
export function render(component) {
  const { data, parentElement } = (current = component);
  if (root.parentElement !== parentElement) parentElement.append(root);
  clearInterval(greeting);
  root.toggleAttribute("data-ready", !data.waiting);
  if (data.waiting) {
    // A message sent while the server is still starting up can be lost.
    greeting = setInterval(greet, GREET_AGAIN_MS);
    if (greeted !== data.session) greet();
    greeted = data.session;
    return;
  }
  const state = JSON.stringify([data.session, data.workspace, data.visit]) + data.content;
  if (state === lastSaved) return;
  lastSaved = state;
  heard();
  remember("unsaved", (unsaved = data.content ? null : data.session));
  if (!data.content) return;
  refused = !save(data.workspace, JSON.parse(data.content), data.own, data.visit) && data.own !== null;
  document.cookie = `${data.cookie}=1; max-age=31536000; samesite=lax`;
  showState(true);
}
