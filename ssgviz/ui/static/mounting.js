// Keeps one widget alive on its Streamlit element across reruns.

/** @type {WeakMap<HTMLElement, {widget: any, life: AbortController}>} */
const mounted = new WeakMap();
/** @type {Promise<unknown> | null} */
let loading = null;

/** Fetch vis-network once, from the app's own server. @param {string} src */
function loadVis(src) {
  return (loading ??= new Promise((onload, reject) => {
    const onerror = () => {
      loading = null;
      reject(new Error("vis-network could not be fetched"));
    };
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }));
}

/**
 * The component's widget, built on first use. `signal` aborts when the component leaves the page.
 * @template Widget
 * @param {Component<unknown>} component
 * @param {(signal: AbortSignal) => Widget} build
 * @returns {Promise<Widget | null>} null if the component has left the page meanwhile
 */
export async function widgetOf(component, build) {
  await loadVis(component.data.assets.vis);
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
