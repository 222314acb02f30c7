// How a scene looks. Every style has a shape of its own, so colour is never the only cue.

import { drawCaption, textsOf, TYPE_SIZES, widthOf } from "./captions.js";
import { boostAt, clamp, distance, overlap, radiusOf, toward } from "./geometry.js";
import { dials, drawDial } from "./notes.js";

/** @type {Set<Style>} */
const UNMARKED = new Set();
const DENSE = 1.6; // arcs a vertex
const SPECK = 4; // pixels of radius, below which a weight or a badge would be a blur
const CLEAR = Math.cos(0.62); // of the angle that a badge keeps from an arrowhead or another badge
const BADGE_TURNS = [0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8, 1.2, -1.2, 1.6, -1.6, 2.1, -2.1];
const CAPTION_PIXELS = { wanted: 13, least: 4 };

/** @param {Palette} palette */
const rim = (palette) => ({ stroke: palette.violet, width: 1, dashed: true });

/**
 * @param {Pen} pen
 * @param {Scene} scene
 * @param {Plan} plan
 * @param {Marks} marks
 * @param {Palette} palette
 * @param {{scale: number, seen?: Box}} [sight] how large the drawing is shown, and which part of it
 */
export function drawScene(
  pen,
  scene,
  { routes, captions, boxes, arrivals },
  marks,
  palette,
  { scale, seen } = { scale: 1 },
) {
  const { nodes, arcs } = scene;
  const boost = boostAt(scale);
  /** @param {Box} box */
  const onScreen = (box) => !seen || overlap(box, seen);
  /** @param {number} element */
  const of = (element) => marks.get(element) ?? UNMARKED;
  /** @param {number} element */
  const shown = (element) => !of(element).has("hidden");
  const drawnArcs = [...arcs.keys()].filter(
    (i) => onScreen(routes[i].box) && shown(nodes.length + i) && arcs[i].every(shown),
  );
  const drawnNodes = [...nodes.keys()].filter((v) => onScreen(boxes[v]) && shown(v));

  /** @type {(members: number[], colour: string, share: number) => void} */
  function patch(members, colour, share) {
    const inside = new Set(members);
    for (const v of members.filter((v) => onScreen(boxes[v])))
      pen.circle(nodes[v], radiusOf(nodes[v]) * share, { fill: colour });
    for (const i of drawnArcs.filter((i) => arcs[i].every((v) => inside.has(v)))) {
      const width = radiusOf(nodes[arcs[i][0]]) * (share > 1.7 ? 3 : 0.9);
      for (const { from, via, to } of routes[i].curves) pen.curve(from, via, to, { stroke: colour, width });
    }
  }
  for (const node of nodes.filter((_, v) => !shown(v)))
    pen.circle(node, radiusOf(node), { stroke: palette.line, width: 1.2 });
  for (const group of scene.groups) patch(group.members.filter(shown), palette.patch, 1.75);
  const styled = (/** @type {Style} */ style) =>
    [...nodes.keys()].filter((v) => of(v).has(style) && shown(v));
  const shaded = styled("shaded");
  patch(shaded, palette.shade, 1.6);
  for (const v of shaded) pen.circle(nodes[v], radiusOf(nodes[v]) * 1.6, rim(palette));
  patch(styled("lit"), palette.halo, 1.6);

  const plain = (/** @type {number} */ i) => Number(of(nodes.length + i).size > 0);
  /** @type {[Point[], Paint][]} */
  const heads = [];
  for (const i of drawnArcs.toSorted((a, b) => plain(a) - plain(b))) {
    const [u, v] = arcs[i];
    const paint = arcPaint(of(nodes.length + i), of(u), of(v), palette);
    // In a dense graph the plain arcs recede, or they would bury the marked ones.
    if (paint.stroke === palette.muted && arcs.length > Math.max(100, DENSE * nodes.length))
      paint.stroke = palette.line;
    paint.width = (paint.width ?? 1.6) * boost;
    const head = scene.directed ? Math.min(12, radiusOf(nodes[v]) * 0.85) : 0;
    routes[i].curves.forEach((curve, j, all) => {
      const outline = drawShaft(pen, curve, paint, j === all.length - 1 ? head : 0);
      if (outline) heads.push([outline, { fill: paint.stroke }]);
    });
  }
  const dialOf = new Map(dials(scene, marks));
  for (const v of drawnNodes) {
    const caption = captions[v].lines.length ? [((1 - captions[v].side) * Math.PI) / 2] : [];
    drawVertex(pen, nodes[v], of(v), palette, scale, [...arrivals[v], ...caption], dialOf.get(v));
  }
  const size = clamp(CAPTION_PIXELS.wanted / scale, TYPE_SIZES.usual, TYPE_SIZES.largest);
  if (size * scale >= CAPTION_PIXELS.least)
    for (const v of drawnNodes) drawCaption(pen, captions[v], size, palette);
  // Last, so that no ring or caption hides which way an arc runs.
  for (const [outline, paint] of heads) pen.path(outline, paint, true);
  for (const { label, members } of scene.groups) {
    if (!label || !members.every(shown)) continue;
    const place = labelPlace(members.map((v) => nodes[v]));
    pen.text(place, label, {
      size: 19 * boost,
      color: palette.ink,
      bold: true,
      halo: palette.patch,
    });
  }
}

/** @type {(members: SceneNode[]) => Point} In their middle; but two have their arcs there, so beside it. */
function labelPlace(members) {
  const [x, y] = /** @type {const} */ (["x", "y"]).map(
    (axis) => members.reduce((sum, node) => sum + node[axis], 0) / members.length,
  );
  if (members.length !== 2) return { x, y };
  const [a, b] = members;
  return toward({ x, y }, { x: x + b.y - a.y, y: y + a.x - b.x }, 1.5 * radiusOf(a));
}

/** @type {(own: Set<Style>, tail: Set<Style>, head: Set<Style>, palette: Palette) => Paint} */
function arcPaint(own, tail, head, palette) {
  if (own.has("linked")) return { stroke: palette.violet, width: 4 };
  if (own.has("bad")) return { stroke: palette.red, width: 3.5, dashed: true };
  if (own.has("focus")) return { stroke: palette.amber, width: 4 };
  if (own.has("extra")) return { stroke: palette.green, width: 3 };
  if (own.has("candidate")) return { stroke: palette.amber, width: 2.6, dashed: true };
  if (own.has("removed")) return { stroke: palette.muted, dashed: true };
  if (own.has("chosen") || (tail.has("chosen") && head.has("chosen")))
    return { stroke: palette.accent, width: 2.8 };
  return { stroke: tail.has("removed") || head.has("removed") ? palette.line : palette.muted };
}

/** @type {(pen: Pen, curve: Curve, paint: Paint, head: number) => Point[] | null} Returns its head's outline. */
function drawShaft(pen, { from, via, to }, paint, head) {
  const size = head && Math.min(head + (paint.width ?? 0), distance(from, to));
  const base = toward(to, distance(via, to) > size ? via : from, size);
  pen.curve(from, via, base, paint);
  const [dx, dy] = [(to.y - base.y) * 0.42, (base.x - to.x) * 0.42];
  return head ? [to, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }] : null;
}

/** @type {(pen: Pen, curve: Curve, paint: Paint, head: number) => void} */
export function drawArc(pen, curve, paint, head) {
  const outline = drawShaft(pen, curve, paint, head);
  if (outline) pen.path(outline, { fill: paint.stroke }, true);
}

/** @type {(wanted: number, taken: number[]) => number[]} A badge's place, in radii. It takes its angle. */
function badgeSpot(wanted, taken) {
  const isFree = (/** @type {number} */ angle) => taken.every((other) => Math.cos(angle - other) < CLEAR);
  const angle = wanted + (BADGE_TURNS.find((turn) => isFree(wanted + turn)) ?? 0);
  taken.push(angle);
  return [1.2 * Math.cos(angle), 1.2 * Math.sin(angle)];
}

/**
 * @param {Pen} pen
 * @param {SceneNode} node
 * @param {Set<Style>} styles
 * @param {Palette} palette
 * @param {number[]} [taken] the angles of its arrowheads and its caption, which badges keep clear of
 * @param {Dial} [dial]
 */
function drawVertex(pen, node, styles, palette, scale = 1, taken = [], dial) {
  const [r, boost] = [radiusOf(node), boostAt(scale)];
  /** @type {(...coordinates: number[]) => Point[]} offsets in radii, as x, y, x, y, … */
  const points = (...c) =>
    c.flatMap((x, i) => (i % 2 ? [] : [{ x: node.x + x * r, y: node.y + c[i + 1] * r }]));
  const [chosen, removed, bad] = [styles.has("chosen"), styles.has("removed"), styles.has("bad")];
  const thin = Math.min(1, r / 14);

  if (styles.has("seed")) {
    pen.path(
      points(-1.3, -1.3, 1.3, -1.3, 1.3, 1.3, -1.3, 1.3),
      { stroke: palette.violet, width: 2.5 },
      true,
    );
  }
  if (styles.has("linked")) {
    for (const share of [1.25, 1.5]) pen.circle(node, r * share, { stroke: palette.violet, width: 2 });
  }
  if (styles.has("focus")) {
    pen.circle(node, r * 1.24, { stroke: palette.amber, width: 4.5 * thin });
  } else if (styles.has("candidate")) {
    pen.circle(node, r * 1.26, { stroke: palette.amber, width: 2.6 * thin, dashed: true });
  }
  // A dial that has given way leaves its place to the red rim and its badge.
  if (dial && !bad) drawDial(pen, node, dial, palette);
  pen.circle(node, r, {
    fill: chosen ? palette.accent : removed ? palette.panel : palette.paper,
    stroke:
      bad || styles.has("barred")
        ? palette.red
        : styles.has("extra")
          ? palette.green
          : chosen
            ? palette.accent
            : removed
              ? palette.muted
              : palette.ink,
    width: (bad || styles.has("extra") ? 3.2 : removed ? 1 : 1.7) * thin * boost,
  });
  if (removed) pen.path(points(-0.95, 0.95, 0.95, -0.95), { stroke: palette.muted, width: 1.5 });
  if (r * scale < SPECK) return;

  const { inside } = textsOf(node);
  const color = chosen ? palette["on-accent"] : removed ? palette.muted : palette.ink;
  const size = Math.min(r * 0.92 * Math.sqrt(boost), (r * 1.75) / widthOf(inside, 700));
  if (inside) pen.text(node, inside, { size, color, bold: true, halo: removed ? palette.panel : undefined });

  /** @type {(angle: number, fill: string, ...strokes: number[][]) => void} */
  function badge(angle, fill, ...strokes) {
    const [x, y] = badgeSpot(angle, taken);
    pen.circle(points(x, y)[0], r * 0.42, { fill, stroke: palette.paper, width: 1.5 * thin });
    for (const stroke of strokes) {
      const shifted = stroke.map((c, i) => c + (i % 2 ? y : x));
      pen.path(points(...shifted), { stroke: palette.paper, width: r * 0.1 });
    }
  }
  if (chosen && r > 14) badge(-0.79, palette.ink, [-0.19, 0.01, -0.05, 0.16, 0.19, -0.15]);
  if (bad) badge(0.7, palette.red, [0, -0.22, 0, 0.05], [0, 0.21, 0, 0.22]);
  if (styles.has("barred")) badge(0.7, palette.red, [-0.24, 0, 0.24, 0]);
  if (styles.has("extra")) badge(0.7, palette.green, [-0.2, 0, 0.2, 0], [0, -0.2, 0, 0.2]);
  if (styles.has("kernel")) {
    badge(2.45, palette.violet, [-0.18, -0.16, 0.18, -0.16], [0, -0.16, 0, 0.22]);
  }
  if (styles.has("best")) {
    const [x, y] = badgeSpot(-2.36, taken);
    const star = Array.from({ length: 10 }, (_, i) => {
      const [length, angle] = [i % 2 ? 0.25 : 0.56, (i * Math.PI) / 5];
      return [x + length * Math.sin(angle), y - length * Math.cos(angle)];
    });
    pen.path(points(...star.flat()), { fill: palette.green, stroke: palette.paper, width: 1 }, true);
  }
}

/**
 * A style's sample for a legend.
 * @type {(pen: Pen, at: Point, look: Sample, palette: Palette) => void}
 */
export function drawSample(pen, at, { style, arcs }, palette) {
  if (arcs) {
    const paint = arcPaint(new Set([style]), UNMARKED, UNMARKED, palette);
    const ends = [-24, 24].map((dx) => ({ x: at.x + dx, y: at.y }));
    return pen.path(ends, { ...paint, width: 1.8 * (paint.width ?? 2) });
  }
  if (style === "kernel") {
    pen.circle(at, 19, { fill: palette.violet });
    return pen.text(at, "T", { size: 28, color: palette.paper, bold: true });
  }
  if (style === "lit") pen.circle(at, 26, { fill: palette.halo });
  if (style === "shaded") pen.circle(at, 26, { fill: palette.shade, ...rim(palette) });
  drawVertex(pen, { ...at, name: "", weight: null, size: 15 }, new Set([style]), palette);
}
