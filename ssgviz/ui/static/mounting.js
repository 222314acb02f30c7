// Keeps one widget alive on its Streamlit element across reruns.

import { load, setSources } from "./libraries.js";

/** @type {WeakMap<HTMLElement, {widget: any, life: AbortController}>} */
const mounted = new WeakMap();

/**
 * The component's widget, built on first use. `signal` aborts when the component leaves the page.
 * @template Widget
 * @param {Component<unknown>} component
 * @param {(signal: AbortSignal) => Widget} build
 * @returns {Promise<Widget | null>} null if the component has left the page meanwhile
 */
export async function widgetOf(component, build) {
  setSources(component.data.assets);
  await load("vis");
  const parent = component.parentElement;
  if (!parent.isConnected) return null;
  if (!mounted.has(parent)) {
    const life = new AbortController();
    mounted.set(parent, { widget: build(life.signal), life });
  }
  return mounted.get(parent)?.widget;
}

/** @param {Component<unknown>} component */
export function release({ parentElement }) {
  if (parentElement.isConnected) return;
  mounted.get(parentElement)?.life.abort();
  mounted.delete(parentElement);
}
