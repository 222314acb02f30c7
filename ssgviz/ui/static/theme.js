// The colours live in base.css. Canvases and plots cannot read CSS, so they get them from here.

const NAMES = /** @type {const} */ ([
  "paper",
  "panel",
  "ink",
  "muted",
  "line",
  "accent",
  "on-accent",
  "halo",
  "patch",
  "amber",
  "red",
  "green",
  "violet",
]);

/**
 * The colours in force at `root`, as #rrggbb.
 * @param {HTMLElement} root
 * @param {string} [scheme] "light" to get the colours for paper whatever the theme
 */
export function paletteOf(root, scheme = "") {
  const probe = root.appendChild(document.createElement("i"));
  probe.style.colorScheme = scheme;
  const entries = NAMES.map((name) => {
    probe.style.color = `var(--ssg-${name})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g) ?? ["0", "0", "0"];
    return [
      name,
      "#" +
        channels
          .slice(0, 3)
          .map((c) => Number(c).toString(16).padStart(2, "0"))
          .join(""),
    ];
  });
  probe.remove();
  return /** @type {Palette} */ (Object.fromEntries(entries));
}

/**
 * Call back when the app or the system switches between light and dark.
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export function watchTheme(changed, signal) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  const app = document.querySelector(".stApp");
  if (!app) return;
  const observer = new MutationObserver(changed);
  observer.observe(app, { attributeFilter: ["class"] });
  signal.addEventListener("abort", () => observer.disconnect());
}
