// The trace, as ssgviz/trace/record.py defines and documents it, and the messages of the components.

type Style =
  | "chosen"
  | "candidate"
  | "focus"
  | "lit"
  | "shaded"
  | "removed"
  | "bad"
  | "barred"
  | "extra"
  | "best"
  | "seed"
  | "kernel"
  | "hidden"
  | "linked"; // set by the stage itself, under the pointer

interface Point {
  x: number;
  y: number;
}
interface SceneNode extends Point {
  name: string;
  weight: string | null;
  size?: number;
  caption?: string;
}
interface Scene {
  title: string;
  directed: boolean;
  nodes: SceneNode[];
  arcs: number[][];
  groups: { label: string; members: number[] }[];
  rule?: "strong" | "weak";
  aside?: boolean;
  bends?: number[][];
  beside?: boolean;
  turned?: { points: number[]; bends: number[][]; beside: boolean };
}
type Dial = { angle: number; chosen: boolean }[];
interface Copy {
  row: number;
  label: string;
  moves: [from: number, to: number][];
  lost: [from: number, total: string][];
}
interface Row {
  group: string;
  words: string;
  symbol: string;
  kind: "in" | "out" | "all";
  label: string;
  meaning: string;
  vertices: number[];
  rules: number[][];
  cells: number[];
  origins: number[][];
  why_not: string;
  adds?: number[][];
  trimmed?: number[];
  copies?: Copy[];
  more_copies?: number;
  marks?: Record<string, number[]>;
}
interface Table {
  title: string;
  scene: number;
  columns: string[];
  rows: Row[];
  symbols?: string;
}
interface Shape {
  kind: "box" | "dot" | "line" | "text";
  at: number[];
  text?: string;
  tone?: keyof Palette;
  fill?: "solid" | "soft" | "none";
  stroke?: number;
  dashed?: boolean;
  arrow?: boolean;
  size?: number;
  bold?: boolean;
  align?: Lettering["align"];
  since?: number;
  until?: number;
  slide?: [number, number];
  key?: string;
  vertices?: number[];
}
interface Figure {
  title: string;
  proof: boolean;
  width: number;
  height: number;
  shapes: Shape[];
  claims: string[];
}
interface Listing {
  title: string;
  columns: string[];
  rows: string[][];
  active: number | null;
}
interface Gauge {
  label: string;
  value: string;
  limit: string;
  share: number;
}
interface Question {
  prompt: string;
  answers: number[];
  explanation: string;
  choices?: string[];
}
interface Display {
  scenes: number[];
  code: number;
  gauge?: Gauge | null;
  listing?: Listing | null;
  table?: number | null;
  filled?: number;
  window?: number[] | null;
  figure?: number | null;
  beat?: number;
  tags?: [scene: number, vertex: number, text: string][] | null;
}
type Cell = [row: number, column: number];
interface Step {
  line: number;
  text: string;
  phase?: string;
  why?: boolean;
  improved?: boolean;
  toggles?: [number, string, number[]][];
  display?: Partial<Display>;
  written?: number[];
  read?: number[];
  cells?: Cell[];
  question?: Question;
}
interface Code {
  title: string;
  lines: string[];
  numbers: number[] | null;
}
interface Trace {
  title: string;
  notes: string[];
  sets: Record<string, { label: string; style: Style }>;
  scenes: Scene[];
  counterparts: [number, number[]][][];
  code: Code[];
  tables: Table[];
  figures: Figure[];
  steps: Step[];
}

/** What a step marks on a table. */
interface TableMarks {
  filled: number;
  /** The last column written of the last filled row, if it is partly written. */
  cursor: number | null;
  written: number[];
  read: number[];
  /** The first is the subject, the others its sources. */
  cells: Cell[];
  guesses: Cell[];
  window: number[] | null;
}

/** The styles of each marked element of a scene. */
type Marks = Map<number, Set<Style>>;
type Palette = Record<
  | "paper"
  | "panel"
  | "ink"
  | "muted"
  | "line"
  | "accent"
  | "on-accent"
  | "halo"
  | "patch"
  | "shade"
  | "amber"
  | "red"
  | "green"
  | "violet",
  string
>;
interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dashed?: boolean;
}
interface Lettering {
  size: number;
  color: string;
  bold?: boolean;
  halo?: string;
  align?: "start" | "middle" | "end";
}
interface Pen {
  circle(centre: Point, radius: number, paint: Paint): void;
  path(points: Point[], paint: Paint, closed?: boolean): void;
  curve(from: Point, via: Point, to: Point, paint: Paint): void;
  text(at: Point, text: string, lettering: Lettering): void;
}
interface Curve {
  from: Point;
  via: Point;
  to: Point;
}
interface Route {
  curves: Curve[];
  box: Box;
}
interface Caption {
  lines: string[];
  /** 0 for beneath its vertex, 1 for to the right and -1 for to the left. */
  side: number;
  box: Box;
  /** The largest type size at which it fits its box. */
  largest: number;
}
/** What a legend draws for a set: a line if it has only arcs, and otherwise a vertex. */
interface Sample {
  style: Style;
  arcs: boolean;
}
interface Plan {
  routes: Route[];
  captions: Caption[];
  /** For each vertex, the angles at which arrowheads meet it. */
  arrivals: number[][];
  /** Round each vertex with its marks and its caption. */
  boxes: Box[];
  box: Box;
}
/** The point of a scene that is in the middle of the view, and pixels a unit. */
interface Shot extends Point {
  scale: number;
}
interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** What Streamlit hands a component. */
interface Component<Data> {
  parentElement: HTMLElement;
  key: string;
  data: Data & { assets: Record<"own" | "vis", string> };
  setStateValue(name: string, value: unknown): void;
}
interface StageOptions {
  /** Changes whenever the trace does. */
  id: string;
  trace: string;
  headline: string;
  detail: string;
  step: number | null;
  /** Whether that step comes from a share link. */
  linked?: boolean;
  /** The page's path and query, "" if the content is too large for a link, or null for no Share button. */
  link: string | null;
  height: string;
  predict: boolean;
  /** Clicks on this scene toggle the set "picked"; `seen` is the last message that the server took in. */
  pick: { scene: number; seen: number } | null;
  whatIf?: WhatIf | null;
}
/** Its numbers are text, so that none is rounded. */
type Slider = Record<"name" | "label" | "min" | "max" | "step" | "value", string>;
/** What may be changed on the stage; ui/views/what_if.py makes it. */
interface WhatIf {
  sliders: Slider[];
  weight: Slider;
  weights: string[];
  rooted: boolean;
  /** Whether this run is the last one with another root. */
  rerooted: boolean;
  /** The last turn that the server took in. */
  seen: number;
  /** How the answer differs from the one before the last change, if there was one. */
  change: { entered: number[]; left: number[] } | null;
}
interface Turn {
  name: string;
  value: string;
  vertex?: number;
  number: number;
}

/** An instance file, with its numbers as text so that none is rounded. */
interface Drawing {
  budget?: string;
  nodes: ({ id: string; weight: string; label?: string } & Point)[];
  edges: { source: string; target: string }[];
}
interface EditorOptions {
  drawing: Drawing;
  /** Changes when the server replaces the drawing. */
  revision: string;
  /** "instance" or "source": the part of the workspace that is edited. */
  slot: string;
  workspace: string;
  directed: boolean;
  weighted: boolean;
  budgeted: boolean;
  height: string;
  most: number;
  /** The text pane, as of the message numbered `seen`. A fault is a line, or 0, and what is wrong. */
  typing?: { text: string; faults: [number, string][]; seen: number };
}
interface Saved {
  format: string;
  id: string;
  savedAt: number;
  createdAt?: number;
  own: boolean;
  slot?: string | null;
  content: Record<string, any>;
}

// vis-network arrives as a plain script, from pyvis.
declare const vis: any;
