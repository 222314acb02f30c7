// One drawing, three outputs: a canvas, SVG and TikZ.

export const FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';

/**
 * @param {CanvasRenderingContext2D} context
 * @returns {Pen}
 */
export function canvasPen(context) {
  /** @param {Paint} paint */
  function finish({ fill, stroke, width = 1.5, dashed }) {
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width, lineJoin: "round" });
      context.lineCap = dashed ? "butt" : "round";
      context.setLineDash(dashed ? [6, 4] : []);
      context.stroke();
    }
  }
  return {
    circle({ x, y }, radius, paint) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      finish(paint);
    },
    path(points, paint, closed) {
      context.beginPath();
      for (const { x, y } of points) context.lineTo(x, y);
      if (closed) context.closePath();
      finish(paint);
    },
    curve(from, via, to, paint) {
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.quadraticCurveTo(via.x, via.y, to.x, to.y);
      finish(paint);
    },
    text({ x, y }, text, { size, color, bold, halo, start }) {
      context.font = `${bold ? 700 : 500} ${size}px ${FONT}`;
      Object.assign(context, {
        textAlign: start ? "start" : "center",
        textBaseline: "middle",
        fillStyle: color,
      });
      if (halo) {
        Object.assign(context, { strokeStyle: halo, lineWidth: 4, lineJoin: "round" });
        context.setLineDash([]);
        context.strokeText(text, x, y + 1);
      }
      context.fillText(text, x, y + 1);
    },
  };
}

/** @param {number} value */
const rounded = (value) => String(Math.round(value * 10) / 10);

/**
 * @param {Box} box
 * @param {(pen: Pen) => void} draw
 */
export function toSvg(box, draw) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  /**
   * @param {Element} element
   * @param {Record<string, string | number | undefined>} attributes
   */
  function set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== undefined) element.setAttribute(name, typeof value === "number" ? rounded(value) : value);
    }
    return element;
  }
  /** @param {string} tag */
  const add = (tag) => svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
  /** @param {Paint} paint */
  const painted = ({ fill = "none", stroke, width = 1.5, dashed }) => ({
    fill,
    stroke,
    "stroke-width": stroke && width,
    "stroke-dasharray": dashed ? "6 4" : undefined,
    "stroke-linecap": dashed ? "butt" : undefined,
  });
  /** @param {Point} point */
  const at = ({ x, y }) => `${rounded(x)} ${rounded(y)}`;
  const { left, top, width, height } = box;
  const viewBox = [left, top, width, height].map(rounded).join(" ");
  set(svg, {
    viewBox,
    width,
    height,
    "font-family": FONT,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  });
  draw({
    circle: ({ x, y }, r, paint) => set(add("circle"), { cx: x, cy: y, r, ...painted(paint) }),
    path: (points, paint, closed) =>
      set(add("path"), { d: `M${points.map(at).join("L")}${closed ? "Z" : ""}`, ...painted(paint) }),
    curve: (from, via, to, paint) =>
      set(add("path"), { d: `M${at(from)}Q${at(via)} ${at(to)}`, ...painted(paint) }),
    text({ x, y }, text, { size, color, bold, halo, start }) {
      const outline = halo ? { stroke: halo, "stroke-width": 4, "paint-order": "stroke" } : {};
      const font = {
        "font-size": size,
        "font-weight": bold ? 700 : 500,
        "text-anchor": start ? "start" : "middle",
      };
      set(add("text"), { x, y: y + 0.35 * size, fill: color, ...font, ...outline }).textContent =
        printable(text);
    },
  });
  return new XMLSerializer().serializeToString(svg);
}

/** @param {string} text */
const printable = (text) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]/gu, " ");

/** @type {Record<string, string>} */
const LATEX = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "-": "{-}",
  "′": "$'$",
  κ: "$\\kappa$",
  "…": "\\ldots{}",
  "⁺": "$^+$",
  "⁻": "$^-$",
  "·": "$\\cdot$",
  "×": "$\\times$",
  "‥": "..",
  ε: "$\\varepsilon$",
};

/** @param {string} text */
const latex = (text) => printable(text).replace(/[\\^~<>|\-′κ…⁺⁻·×‥ε{}$&#_%]/g, (c) => LATEX[c] ?? `\\${c}`);

/** @param {(pen: Pen) => void} draw */
export function toTikz(draw) {
  const POINTS_A_UNIT = 0.55;
  /** @type {string[]} */
  const lines = [];
  /** @type {Set<string>} */
  const colours = new Set();
  /** @param {string} hex */
  const colour = (hex) => (colours.add(hex.slice(1).toUpperCase()), `ssg${hex.slice(1).toUpperCase()}`);
  /** @param {number} units */
  const length = (units) => `${rounded(units * POINTS_A_UNIT)}pt`;
  /** @param {Point} point */
  const at = ({ x, y }) => `(${length(x)},${length(-y)})`;
  /**
   * @param {Paint} paint
   * @param {string} outline
   */
  function shape({ fill, stroke, width = 1.5, dashed }, outline) {
    const options = [
      fill && `fill=${colour(fill)}`,
      stroke && `draw=${colour(stroke)},line width=${length(width)}`,
    ];
    lines.push(`  \\path[${[...options, dashed && "dashed"].filter(Boolean).join(",")}] ${outline};`);
  }
  draw({
    circle: (centre, radius, paint) => shape(paint, `${at(centre)} circle[radius=${length(radius)}]`),
    path: (points, paint, closed) => shape(paint, points.map(at).join(" -- ") + (closed ? " -- cycle" : "")),
    curve(from, via, to, paint) {
      const [a, b] = [from, to].map((end) => at({ x: (end.x + 2 * via.x) / 3, y: (end.y + 2 * via.y) / 3 }));
      shape(paint, `${at(from)} .. controls ${a} and ${b} .. ${at(to)}`);
    },
    text(point, text, { size, color, bold, start }) {
      const font = `\\sffamily${bold ? "\\bfseries" : ""}\\fontsize{${length(size)}}{${length(size)}}\\selectfont`;
      const options = `inner sep=0pt,text=${colour(color)},font=${font}${start ? ",anchor=west" : ""}`;
      lines.push(`  \\node[${options}] at ${at(point)} {${latex(text)}};`);
    },
  });
  return [
    "% Needs \\usepackage{tikz}. For names outside Latin scripts, use XeLaTeX or LuaLaTeX with a font that has them.",
    "\\begin{tikzpicture}[line cap=round,line join=round]",
    ...[...colours].map((hex) => `  \\definecolor{ssg${hex}}{HTML}{${hex}}`),
    ...lines,
    "\\end{tikzpicture}\n",
  ].join("\n");
}
