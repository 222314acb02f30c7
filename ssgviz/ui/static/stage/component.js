// The stage as a Streamlit component.

import { widgetOf } from "../mounting.js";
import { Stage } from "./stage.js";

export { release } from "../mounting.js";

/** Where each stage stood, so that a page switch comes back to it. @type {Map<string, {id: string, step: number}>} */
const positions = new Map();
let lastSent = Date.now();
/** @type {WeakMap<Stage, number>} */
const awaited = new WeakMap();

/** @param {Component<StageOptions & {name: string}>} component */
export async function render(component) {
  const { data } = component;
  const before = positions.get(data.name);
  const options = { ...data, step: before?.id === data.id ? before.step : data.step };
  const stage = await widgetOf(component, (signal) => new Stage(component.parentElement, options, signal));
  if (!stage) return;
  stage.onStep = () => positions.set(data.name, { id: data.id, step: stage.player.index + 1 });
  // The whole set goes with a number, so that no click is lost when several come close together.
  stage.onPick = (vertices) => {
    awaited.set(stage, ++lastSent);
    component.setStateValue("message", { vertices, number: lastSent });
  };
  if (!data.pick || data.pick.seen >= (awaited.get(stage) ?? 0)) stage.picked = null;
  stage.update(options);
}
