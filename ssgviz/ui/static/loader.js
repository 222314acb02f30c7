// The only script that Streamlit sends inline. It fetches the component's module, which the browser keeps.

/** @param {Component<{module: string, version: number}>} component */
export default function (component) {
  const { assets, module, version } = component.data;
  const parent = component.parentElement;
  const entry = import(new URL(assets.own + module, location.href).href);
  parent.setAttribute("aria-busy", "true");
  entry
    .then((loaded) => {
      if (version < Number(parent.dataset.version ?? 0)) return;
      parent.dataset.version = String(version);
      parent.querySelector(".ssg-failure")?.remove();
      /** @type {typeof component.setStateValue} */
      const setStateValue = (name, value) => {
        component.setStateValue(name, value);
        parent.dispatchEvent(new Event("change", { bubbles: true })); // for keeping/leaving.js
      };
      return loaded.render({ ...component, setStateValue });
    })
    .catch((error) => {
      console.error(error);
      const notice = Object.assign(document.createElement("p"), { className: "ssg-failure" });
      notice.setAttribute("role", "alert");
      notice.textContent =
        `Part of this page (${module}) could not be loaded. Reload the page. If that does not help, ` +
        `tell whoever runs the server: ${error}`;
      parent.querySelector(".ssg-failure")?.remove();
      parent.prepend(notice);
    })
    .finally(() => parent.removeAttribute("aria-busy"));
  return () => {
    setTimeout(() =>
      entry.then(
        (loaded) => loaded.release?.(component),
        () => {},
      ),
    );
  };
}
