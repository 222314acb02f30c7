// A tap on a page's link both enters a field and changes the page. Sent together, one of the two is lost,
// so the link waits until the server has the field.

const LINKS = "a[data-testid$=NavLink]";
const MOST_WAIT_MS = 600;

/** @type {Promise<unknown> | null} */
let entering = null;

document.addEventListener("change", ({ target }) => {
  if (!(target instanceof Element) || target.closest(".ssg-stage, [role=combobox], [role=dialog]")) return;
  const app = /** @type {HTMLElement} */ (document.querySelector(".stApp"));
  /** @type {MutationObserver} */
  let observer;
  entering = new Promise((resolve) => {
    observer = new MutationObserver(resolve);
    observer.observe(app, { attributeFilter: ["data-test-script-state"] });
    setTimeout(resolve, MOST_WAIT_MS);
  }).then(() => {
    observer.disconnect();
    entering = null;
  });
});

document.addEventListener(
  "click",
  async (event) => {
    const link = event.target instanceof Element ? event.target.closest(LINKS) : null;
    if (!entering || !(link instanceof HTMLElement) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    link.setAttribute("aria-busy", "true");
    await entering;
    link.removeAttribute("aria-busy");
    link.click();
  },
  { capture: true },
);
