// Notices a lost connection, and what was typed that the server may not have heard.

const KEY = /\bst-key-([\w-]+)-[0-9a-f]{8}\b/;

/** The fields used since the server last reported a change, by name. @type {Map<string, HTMLInputElement>} */
const touched = new Map();

for (const type of ["focusin", "input"])
  document.addEventListener(type, ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.type === "checkbox") return;
    const name = target.closest("[data-testid=stElementContainer]")?.className.match(KEY)?.[1];
    if (name) touched.set(name, target);
  });

export const unheard = () => Object.fromEntries([...touched].map(([name, field]) => [name, field.value]));

export function heard() {
  for (const [name, field] of touched) if (field !== document.activeElement) touched.delete(name);
}

/** @param {(connected: boolean) => void} changed */
export function watchConnection(changed) {
  const app = /** @type {HTMLElement} */ (document.querySelector(".stApp"));
  let connected = true;
  new MutationObserver(() => {
    if (connected !== (app.dataset.testConnectionState === "CONNECTED")) changed((connected = !connected));
  }).observe(app, { attributeFilter: ["data-test-connection-state"] });
}
