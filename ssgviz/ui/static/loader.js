// The only script that Streamlit sends inline. It fetches the component's module, which the browser keeps.

/** @param {Component<{module: string, version: number}>} component */
export default function (component) {
  const { assets, module, version } = component.data;
  const { dataset } = component.parentElement;
  const entry = import(new URL(assets.own + module, location.href).href);
  entry.then((loaded) => {
    if (version < Number(dataset.version ?? 0)) return;
    dataset.version = String(version);
    loaded.render(component);
  });
  return () => {
    setTimeout(() => entry.then((loaded) => loaded.release?.(component)));
  };
}
