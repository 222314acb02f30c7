// The stage as a Streamlit component.

import { arrived, recall, remember } from "../keeping/tab.js";
import { widgetOf } from "../mounting.js";
import { Stage } from "./stage.js";

export { release } from "../mounting.js";

/** @typedef {Record<string, {id: string, step: number, predict: boolean}>} Positions */
/** Where each stage stood, so that a page switch comes back to it. @type {Positions} */
const positions = {};
/** The same from before a refresh, until that run is back on its stage. @type {Positions} */
const earlier = (!arrived && recall("positions")) || {};
window.addEventListener("pagehide", () => remember("positions", { ...earlier, ...positions }));
let lastSent = Date.now();
/** @type {WeakMap<Stage, number>} */
const awaited = new WeakMap();

/** @param {Component<StageOptions & {name: string}>} component */
export async function render(component) {
  const { data } = component;
  const before = [earlier[data.name], positions[data.name]].find((position) => position?.id === data.id);
  if (before) delete earlier[data.name];
  const options = { ...data, ...before };
  const stage = await widgetOf(component, (signal) => new Stage(component.parentElement, options, signal));
  if (!stage) return;
  stage.onStep = () =>
    (positions[data.name] = { id: data.id, step: stage.player.index + 1, predict: stage.predictor.on });
  // The whole set goes with a number, so that no click is lost when several come close together.
  stage.onPick = (vertices) => {
    awaited.set(stage, ++lastSent);
    component.setStateValue("message", { vertices, number: lastSent });
  };
  stage.knobs.onTurn = (turn) => component.setStateValue("message", turn);
  if (!data.pick || data.pick.seen >= (awaited.get(stage) ?? 0)) stage.picked = null;
  stage.update(options);
}
