// The only script that Streamlit sends inline. It fetches the component's module, which the browser keeps.

/** @param {Component<{module: string}>} component */
export default function (component) {
  const { assets, module } = component.data;
  const entry = import(new URL(assets.own + module, location.href).href);
  entry.then((loaded) => loaded.render(component));
  return () => {
    setTimeout(() => entry.then((loaded) => loaded.release?.(component)));
  };
}
