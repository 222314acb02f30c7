// The editor as a Streamlit component.

import { save } from "../autosave.js";
import { widgetOf } from "../mounting.js";
import { Editor } from "./editor.js";
import { Sketch } from "./sketch.js";

export { release } from "../mounting.js";

/** Kept here, so that undo outlives a page switch. @type {Map<string, Sketch>} */
const sketches = new Map();
let lastSent = Date.now();

/** @param {Component<EditorOptions & {name: string}>} component */
export async function render(component) {
  const { data } = component;
  const sketch = sketches.get(data.name) ?? new Sketch(data);
  sketches.set(data.name, sketch);
  const replaced = data.revision !== sketch.options.revision;
  sketch.options = data;
  if (replaced) sketch.replace(data.drawing);
  if (replaced) sketch.lastEdit = 0;
  const isAnswered = replaced || (data.typing?.seen ?? 0) >= sketch.awaited.number;
  const retyped =
    !replaced &&
    sketch.awaited.isText &&
    (data.typing?.seen ?? 0) > sketch.lastEdit &&
    sketch.retype(data.drawing);
  if (isAnswered) sketch.awaited = { number: 0, isText: false, at: 0 };
  const editor = await widgetOf(component, (signal) => new Editor(component.parentElement, sketch, signal));
  if (!editor) return;
  // The whole drawing goes with a number, so that no edit is lost when several come close together.
  const send = (/** @type {{tidy?: boolean, text?: string, edited?: boolean}} */ message) => {
    sketch.awaited = { number: ++lastSent, isText: "text" in message, at: Date.now() };
    if (!sketch.awaited.isText) sketch.lastEdit = lastSent;
    const { drawing } = sketch;
    component.setStateValue("message", { ...message, drawing, revision: data.revision, number: lastSent });
  };
  editor.onChange = (tidy) => {
    const { drawing } = sketch;
    // Stored from here too, for the edits made while the server is away.
    save(data.workspace, { [data.slot]: drawing }, data.slot);
    send({ tidy });
  };
  if (replaced || retyped) editor.show(true);
  if (!editor.text || !data.typing) return;
  editor.text.onType = (text) => send({ text, edited: (sketch.options.typing?.seen ?? 0) < sketch.lastEdit });
  const isCurrent = !sketch.awaited.number && !editor.text.isAhead;
  if (replaced || isCurrent || !editor.text.notes.hasChildNodes())
    editor.text.show(data.typing.text, data.typing.faults);
}
