// The pen that writes TikZ.

import { printable } from "./pens.js";

// The text block of LaTeX's article class, less a paragraph's indent and room for a caption.
const PAGE = { width: 328, height: 500 };
const MOST_POINTS_A_UNIT = 0.6;

const MATHEMATICS =
  "′ ' κ \\kappa ε \\varepsilon Δ \\Delta ⁺ ^+ ⁻ ^- · \\cdot × \\times ✗ \\times ✓ \\surd ≤ \\leq ≥ \\geq ≠ \\neq " +
  "≈ \\approx − - → \\to ← \\gets ⇒ \\Rightarrow ⇐ \\Leftarrow ⇄ \\leftrightarrow ∅ \\emptyset ∞ \\infty " +
  "∪ \\cup ∈ \\in ★ \\star ▸ \\triangleright ⌊ \\lfloor ⌋ \\rfloor ᵢ _i ₖ _k";
/** @type {Map<string, string>} */
const LATEX = new Map([
  ...[..."{}$&#_%"].map((c) => /** @type {const} */ ([c, `\\${c}`])),
  ...[...MATHEMATICS.matchAll(/(\S+) (\S+)/g)].map(([, c, code]) => /** @type {const} */ ([c, `$${code}$`])),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((c, i) => /** @type {const} */ ([c, `$_${i}$`])),
  ...[..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((c, i) => /** @type {const} */ ([c, `$^${i}$`])),
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  ["-", "{-}"],
  ["…", "\\ldots{}"],
  ["\u202f", "\\,"],
]);

/** @param {string} text */
const latex = (text) => [...printable(text)].map((c) => LATEX.get(c) ?? c).join("");

/** @type {(box: Box, draw: (pen: Pen) => void) => string} A picture that fits the page. */
export function toTikz(box, draw) {
  const pointsAUnit = Math.min(MOST_POINTS_A_UNIT, PAGE.width / box.width, PAGE.height / box.height);
  /** @type {string[]} */
  const lines = [];
  /** @type {Set<string>} */
  const colours = new Set();
  /** @param {string} hex */
  const colour = (hex) => (colours.add(hex.slice(1).toUpperCase()), `ssg${hex.slice(1).toUpperCase()}`);
  /** @param {number} units */
  const length = (units) => `${Number((units * pointsAUnit).toFixed(2))}pt`;
  /** @param {Point} point */
  const at = ({ x, y }) => `(${length(x - box.left)},${length(box.top - y)})`;
  /** @type {(paint: Paint, outline: string) => void} */
  function shape({ fill, stroke, width = 1.5, dashed }, outline) {
    const options = [
      fill && `fill=${colour(fill)}`,
      stroke && `draw=${colour(stroke)},line width=${length(width)}`,
      dashed && "dashed",
    ];
    lines.push(`  \\path[${options.filter(Boolean).join(",")}] ${outline};`);
  }
  draw({
    circle: (centre, radius, paint) => shape(paint, `${at(centre)} circle[radius=${length(radius)}]`),
    path: (points, paint, closed) => shape(paint, points.map(at).join(" -- ") + (closed ? " -- cycle" : "")),
    curve(from, via, to, paint) {
      const [a, b] = [from, to].map((end) => at({ x: (end.x + 2 * via.x) / 3, y: (end.y + 2 * via.y) / 3 }));
      shape(paint, `${at(from)} .. controls ${a} and ${b} .. ${at(to)}`);
    },
    text(point, text, { size, color, bold, align = "middle" }) {
      // Scaled, because the standard fonts come in a few sizes only.
      const scale = Math.max(0.01, (size * pointsAUnit) / 10).toFixed(3);
      const anchor = { start: "base west", middle: "base", end: "base east" }[align];
      const font = `\\sffamily${bold ? "\\bfseries" : ""}\\fontsize{10}{10}\\selectfont`;
      const options = `inner sep=0pt,anchor=${anchor},scale=${scale},text=${colour(color)},font=${font}`;
      lines.push(`  \\node[${options}] at ${at({ x: point.x, y: point.y + 0.35 * size })} {${latex(text)}};`);
    },
  });
  return [
    "% Needs \\usepackage{tikz}. For names outside Latin scripts, use XeLaTeX or LuaLaTeX with a font that has them.",
    "\\begin{tikzpicture}[line cap=round,line join=round]",
    ...[...colours].map((hex) => `  \\definecolor{ssg${hex}}{HTML}{${hex}}`),
    `  \\useasboundingbox (0,0) rectangle (${length(box.width)},${length(-box.height)});`,
    ...lines,
    "\\end{tikzpicture}\n",
  ].join("\n");
}
