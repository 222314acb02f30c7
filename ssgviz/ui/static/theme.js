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
  "shade",
  "amber",
  "red",
  "green",
  "violet",
]);

/**
 * The colours in force at `root`, as #rrggbb.
 * @param {HTMLElement} root
 * @param {boolean} [onPaper] to get the light colours whatever the theme
 */
export function paletteOf(root, onPaper = false) {
  const probe = root.appendChild(document.createElement("i"));
  if (onPaper) probe.className = "ssg ssg-on-paper";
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
 * A colour with only a share of its strength, the rest being paper.
 * @type {(colour: string, share: number, palette: Palette) => string}
 */
export function tint(colour, share, { paper }) {
  const channel = (/** @type {string} */ hex, /** @type {number} */ i) => parseInt(hex.slice(i, i + 2), 16);
  const mixed = [1, 3, 5].map((i) =>
    Math.round(channel(colour, i) * share + channel(paper, i) * (1 - share)),
  );
  return `#${mixed.map((c) => c.toString(16).padStart(2, "0")).join("")}`;
}

const [app, system] = [document.querySelector(".stApp"), matchMedia("(prefers-color-scheme: dark)")];
const changes = new EventTarget();

function followTheme() {
  const dark = app ? getComputedStyle(app).colorScheme === "dark" : system.matches;
  const { dataset } = document.documentElement;
  if (dataset.ssgTheme === (dark ? "dark" : "light")) return;
  dataset.ssgTheme = dark ? "dark" : "light";
  changes.dispatchEvent(new Event("change"));
}
followTheme();
system.addEventListener("change", followTheme);
if (app) new MutationObserver(followTheme).observe(app, { attributeFilter: ["class"] });

/**
 * Call back when the app or the system switches between light and dark.
 * @type {(changed: () => void, signal: AbortSignal) => void}
 */
export function watchTheme(changed, signal) {
  changes.addEventListener("change", changed, { signal });
}

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
