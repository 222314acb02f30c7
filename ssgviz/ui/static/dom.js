// Building elements. Text only ever enters the page as text nodes or attribute values.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} [attributes]
 * @param {...(Node | string)} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const ICONS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  back: "M15 5l-7 7 7 7",
  play: "M7 4l13 8-13 8z",
  pause: "M8 5v14M16 5v14",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5l9 7-9 7z",
  plus: "M5 12h14M12 5v14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  reverse: "M7 4L3 8l4 4M3 8h16M17 12l4 4-4 4M21 16H5",
  remove: "M6 6l12 12M18 6L6 18",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  return svg;
}

/**
 * A button that shows `label`, or an icon with `label` as its name.
 * @param {string} label
 * @param {() => void} action
 * @param {{icon?: keyof typeof ICONS, id?: string, hint?: string}} [options]
 */
export function button(label, action, options = {}) {
  const element = el("button", { type: "button" }, options.icon ? icon(options.icon) : label);
  if (options.icon) element.setAttribute("aria-label", label);
  if (options.icon || options.hint) element.title = options.hint ?? label;
  if (options.id) element.dataset.testid = `ssg-${options.id}`;
  element.addEventListener("click", action);
  return element;
}

/**
 * Change an element's text only if it differs, which spares screen readers and the layout.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Whether a key press belongs to the field, menu or dialog that has the focus.
 * @param {KeyboardEvent} event
 */
export function isForAField(event) {
  const owners =
    "input:not([type=range], [type=checkbox]), textarea, select, [role=dialog], [role=listbox], [role=menu]," +
    "[role=radiogroup], [role=tablist], [role=slider], [role=grid], [contenteditable=true]";
  return event.target instanceof Element && event.target.closest(owners) !== null;
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function download(name, content) {
  const link = el("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
