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
  const { replaced, retyped, unheard } = sketch.receive(data);
  const editor = await widgetOf(component, (signal) => new Editor(component.parentElement, sketch, signal));
  if (!editor) return;
  // The whole drawing goes with a number, so that no edit is lost when several come close together.
  const send = (/** @type {{tidy?: boolean, text?: string, edited?: boolean}} */ message) => {
    sketch.expect(++lastSent, message.text);
    const { drawing } = sketch;
    component.setStateValue("message", { ...message, drawing, revision: data.revision, number: lastSent });
  };
  editor.onChange = (tidy) => {
    const { drawing } = sketch;
    // Stored from here too, for the edits made while the server is away.
    save(data.workspace, { [data.slot]: drawing }, data.slot);
    send({ tidy });
  };
  if (replaced || retyped) editor.show(replaced || editor.view.autoFit);
  if (!editor.text || !data.typing) return;
  editor.text.onType = (text) => send({ text, edited: sketch.hasUnseenEdit });
  const isCurrent = !sketch.awaited && !editor.text.isAhead;
  if (unheard !== undefined) editor.text.enter(unheard);
  else if (replaced || isCurrent || !editor.text.isShown)
    editor.text.show(data.typing.text, data.typing.faults);
}
