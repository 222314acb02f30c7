// Finding a vertex by its name.

import { button, el, setText } from "../dom.js";

/** @param {string} text without case, accents or the # of a number */
const plain = (text) =>
  text
    .normalize("NFD")
    .replace(/\p{M}|^#/gu, "")
    .toLowerCase();

/** @type {(names: string[], query: string) => number[]} Whole names first, then beginnings, then parts. */
function matches(names, query) {
  const [words, plainNames] = [plain(query).split(/\s+/), names.map(plain)];
  /** @param {number} v */
  const rank = (v) =>
    [names[v] === query, plainNames[v] === plain(query), plainNames[v].startsWith(words[0]), true].indexOf(
      true,
    );
  const found = [...names.keys()].filter((v) => words.every((word) => plainNames[v].includes(word)));
  return query ? found.sort((u, v) => rank(u) - rank(v)) : [];
}

/**
 * @param {() => string[]} names
 * @param {(vertex: number | null) => void} show
 */
export function finder(names, show) {
  const input = el("input", {
    type: "text",
    "aria-label": "Name of a vertex",
    placeholder: "Name",
    enterkeyhint: "search",
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
  });
  const status = el("span", { role: "status" });
  const next = button("Next match", () => go(turn + 1), { icon: "next", hint: "Next match (Enter)" });
  const shut = button("Close find", () => close(), { icon: "remove", hint: "Close (Esc)" });
  const root = el("div", { class: "ssg-find", role: "search", hidden: "" }, input, status, next, shut);
  const opener = button("Find", open, { id: "find", hint: "Find a vertex by name (/)" });
  let turn = 0;

  /** @param {number} to */
  function go(to) {
    const query = input.value.trim();
    const found = matches(names(), query);
    turn = found.length && (to + found.length) % found.length;
    setText(status, found.length ? `${turn + 1} of ${found.length}` : query && "No such vertex");
    next.disabled = found.length < 2;
    show(found[turn] ?? null);
  }
  function open() {
    root.hidden = false;
    input.value = "";
    input.focus({ preventScroll: true });
    go(0);
  }
  function close() {
    if (root.hidden) return;
    // The keys should step again.
    if (root.contains(document.activeElement))
      /** @type {HTMLElement | null} */ (root.closest("[tabindex]"))?.focus({ preventScroll: true });
    root.hidden = true;
    show(null);
  }
  input.addEventListener("input", () => go(0));
  root.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && event.target === input) go(turn + (event.shiftKey ? -1 : 1));
    else return;
    event.stopPropagation();
  });
  return { root, opener, open, close };
}
