// A row of choices that scrolls sideways. Streamlit hands the focus back to the choice that had it last,
// which scrolls the row away from under a press.

/** @type {{strip: Element, left: number} | null} */
let pressed = null;

window.addEventListener(
  "pointerdown",
  ({ target }) => {
    const strip = target instanceof Element ? target.closest("[role=radiogroup]") : null;
    pressed = strip && { strip, left: strip.scrollLeft };
  },
  { capture: true },
);
window.addEventListener("focusin", () => pressed && (pressed.strip.scrollLeft = pressed.left));
for (const type of ["click", "pointercancel"]) window.addEventListener(type, () => (pressed = null));
