// vis-network and Plotly are fetched once, from the app's own server. An exported page has them inline.

/** @type {Record<string, string>} */
const sources = {};
/** @type {Map<string, Promise<unknown>>} */
const loading = new Map();

/** @param {Record<string, string>} assets */
export function setSources(assets) {
  Object.assign(sources, assets);
}

/** @param {"vis" | "plotly"} name */
export function load(name) {
  if ((name === "vis" ? "vis" : "Plotly") in window) return Promise.resolve();
  const promise =
    loading.get(name) ??
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: sources[name], onload: resolve });
      script.onerror = () => {
        loading.delete(name);
        reject(new Error(`${name} could not be loaded`));
      };
      document.head.append(script);
    });
  loading.set(name, promise);
  return promise;
}
