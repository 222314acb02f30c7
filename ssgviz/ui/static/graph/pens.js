// One drawing, several outputs: a canvas and SVG here, and TikZ in tikz.js.

export const FONT = '"Source Sans", "Source Sans Pro", Arial, sans-serif';

/**
 * @param {CanvasRenderingContext2D} context
 * @returns {Pen}
 */
export function canvasPen(context) {
  let font = "";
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
    text({ x, y }, text, { size, color, bold, halo, align = "middle" }) {
      // Setting a font is slow, even to the one in force.
      const wanted = `${bold ? 700 : 500} ${size}px ${FONT}`;
      if (wanted !== font) context.font = font = wanted;
      context.textAlign = align === "middle" ? "center" : align;
      context.textBaseline = "middle";
      context.fillStyle = color;
      if (halo) {
        Object.assign(context, { strokeStyle: halo, lineWidth: 4, lineJoin: "round" });
        context.setLineDash([]);
        context.strokeText(text, x, y + 1);
      }
      context.fillText(text, x, y + 1);
    },
  };
}

/**
 * @type {(pen: Pen, box: Box, paint: Paint) => void}
 */
export function drawBox(pen, { left, top, width, height }, paint) {
  const [right, bottom] = [left + width, top + height];
  const xs = [left, right, right, left];
  pen.path(
    xs.map((x, i) => ({ x, y: i < 2 ? top : bottom })),
    paint,
    true,
  );
}

/**
 * The same pen, drawing elsewhere and at another size.
 * @type {(pen: Pen, by: Point, scale?: number) => Pen}
 */
export function moved(pen, by, scale = 1) {
  /** @param {Point} point */
  const at = ({ x, y }) => ({ x: by.x + x * scale, y: by.y + y * scale });
  /** @param {Paint} paint */
  const scaled = (paint) => ({ ...paint, width: (paint.width ?? 1.5) * scale });
  return {
    circle: (centre, radius, paint) => pen.circle(at(centre), radius * scale, scaled(paint)),
    path: (points, paint, closed) => pen.path(points.map(at), scaled(paint), closed),
    curve: (from, via, to, paint) => pen.curve(at(from), at(via), at(to), scaled(paint)),
    text: (point, text, lettering) =>
      pen.text(at(point), text, { ...lettering, size: lettering.size * scale }),
  };
}

/** @param {number} value */
const rounded = (value) => String(Math.round(value * 10) / 10);

/**
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} [attributes]
 */
export function svgElement(tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, typeof value === "number" ? rounded(value) : value);
  }
  return element;
}

/** @param {Box} box */
export const svgRoot = ({ left, top, width, height }) =>
  svgElement("svg", {
    viewBox: [left, top, width, height].map(rounded).join(" "),
    width,
    height,
    "font-family": FONT,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  });

/**
 * @param {Element} parent
 * @returns {Pen}
 */
export function svgPen(parent) {
  /** @type {(tag: string, attributes: Record<string, string | number | undefined>) => Element} */
  const add = (tag, attributes) => parent.appendChild(svgElement(tag, attributes));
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
  return {
    circle: ({ x, y }, r, paint) => add("circle", { cx: x, cy: y, r, ...painted(paint) }),
    path: (points, paint, closed) =>
      add("path", { d: `M${points.map(at).join("L")}${closed ? "Z" : ""}`, ...painted(paint) }),
    curve: (from, via, to, paint) =>
      add("path", { d: `M${at(from)}Q${at(via)} ${at(to)}`, ...painted(paint) }),
    text({ x, y }, text, { size, color, bold, halo, align = "middle" }) {
      const outline = halo ? { stroke: halo, "stroke-width": 4, "paint-order": "stroke" } : {};
      const font = { "font-size": size, "font-weight": bold ? 700 : 500, "text-anchor": align };
      add("text", { x, y: y + 0.35 * size, fill: color, ...font, ...outline }).textContent = printable(text);
    },
  };
}

/** @type {(box: Box, draw: (pen: Pen) => void) => string} */
export function toSvg(box, draw) {
  const svg = svgRoot(box);
  draw(svgPen(svg));
  return new XMLSerializer().serializeToString(svg);
}

/** @param {string} text */
export const printable = (text) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]/gu, " ");
