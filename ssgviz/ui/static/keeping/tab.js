// What one tab remembers over a refresh.

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);

/** Whether the user came by an address or a link, and not by a refresh or by Back. */
export const arrived = navigation?.type === "navigate";

/** @param {string} name */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`ssgviz-tab:${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @type {(name: string, value: unknown) => void} */
export function remember(name, value) {
  try {
    // Removed first, so that a refusal leaves nothing out of date behind.
    sessionStorage.removeItem(`ssgviz-tab:${name}`);
    sessionStorage.setItem(`ssgviz-tab:${name}`, JSON.stringify(value));
  } catch {
    // Storage is full or turned off, and the autosave says so.
  }
}
