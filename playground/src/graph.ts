/** Draws a directed graph as SVG. Dagre decides where things go. */

import { Graph, layout } from "@dagrejs/dagre";
import { html, svg } from "./dom";

export interface GraphNode {
  id: string;
  /** A line in the node's colour, above the text. */
  caption?: string;
  text?: string;
  /** Shown when the pointer rests on it. */
  tip?: string;
  /** Classes of `style.css`. */
  look: string;
  activate?(): void;
}

export interface GraphEdge {
  from: string;
  to: string;
  label?: string;
  look: string;
}

interface Point {
  x: number;
  y: number;
}

/** Layout takes seconds for a larger graph, and nobody could read the result. */
const MOST_PARTS = 400;
const MARGIN = 4;
const LINE_HEIGHT = 15;
const CHARACTER_WIDTH = 7.3;

function sizeOf(lines: string[]) {
  // East Asian letters and emoji take two cells.
  const cells = (line: string) => line.length + (line.match(/[\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0);
  return { width: Math.max(...lines.map(cells)) * CHARACTER_WIDTH + 16, height: lines.length * LINE_HEIGHT + 8 };
}

/** The drawing has its natural size, which `style.css` shrinks to fit a panel. */
export function drawGraph(title: string, nodes: GraphNode[], edges: GraphEdge[]): Element {
  if (nodes.length + edges.length > MOST_PARTS) {
    return html("p", { class: "faint" }, `${nodes.length} nodes and ${edges.length} edges are too many to draw.`);
  }
  // Dagre keeps nodes in plain objects, where a file named `constructor` would not be safe.
  const keys = new Map(nodes.map((node, index) => [node.id, `n${index}`]));
  const key = (id: string) => keys.get(id) as string;
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ ranksep: 18, nodesep: 20, edgesep: 14, marginx: MARGIN, marginy: MARGIN });
  for (const { id, caption, text } of nodes) {
    graph.setNode(key(id), sizeOf([caption, text].filter((line) => line !== undefined)));
  }
  edges.forEach(({ from, to, label }, index) => {
    graph.setEdge(key(from), key(to), label ? { ...sizeOf([label]), labelpos: "c" } : {}, String(index));
  });
  layout(graph);

  // Dagre's own size leaves out the edges that run around the nodes.
  const bends = graph.edges().flatMap((edge) => (graph.edge(edge).points as Point[]).map(({ x }) => x));
  const left = Math.min(0, ...bends.map((x) => x - MARGIN));
  const width = Math.max(graph.graph().width, ...bends.map((x) => x + MARGIN)) - left;
  const { height } = graph.graph();
  return svg(
    "svg",
    { class: "graph", viewBox: `${left} 0 ${width} ${height}`, width, height, role: "group", "aria-label": title },
    ...edges.map((edge, index) => drawEdge(edge, graph.edge(key(edge.from), key(edge.to), String(index)))),
    ...nodes.map((node) => drawNode(node, graph.node(key(node.id)))),
  );
}

function drawNode(node: GraphNode, { x, y, width, height }: Point & { width: number; height: number }): Element {
  const { caption, text, tip, look, activate } = node;
  const shift = caption && text ? LINE_HEIGHT / 2 : 0;
  const group = svg(
    "g",
    { class: `node ${look}` },
    tip && svg("title", {}, tip),
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: text ? 5 : height / 2 }),
    caption && svg("text", { class: "caption", x, y: y - shift }, caption),
    text && svg("text", { x, y: y + shift }, text),
  );
  if (activate) {
    group.role = "button";
    group.tabIndex = 0;
    group.addEventListener("click", activate);
    group.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        group.dispatchEvent(new MouseEvent("click", { bubbles: true }));
      }
    });
  }
  return group;
}

function drawEdge({ from, to, label, look }: GraphEdge, { points, x, y }: Point & { points: Point[] }): Element {
  const [before, tip] = points.slice(-2);
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return svg(
    "g",
    { class: `edge ${look}` },
    svg("title", {}, `${from} → ${to}`),
    svg("path", { d: curve(points) }),
    svg("polygon", { points: "1,0 -8,-4 -8,4", transform: `translate(${tip.x} ${tip.y}) rotate(${angle})` }),
    label && svg("text", { x, y }, label),
  );
}

/** A path from the first point to the last, with its corners rounded. */
function curve(points: Point[]): string {
  const at = ({ x, y }: Point) => `${x},${y}`;
  const between = (a: Point, b: Point) => at({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  const corners = points.slice(1, -1).map((corner, index) => {
    return `L${between(points[index], corner)} Q${at(corner)} ${between(corner, points[index + 2])}`;
  });
  return `M${at(points[0])} ${corners.join(" ")} L${at(points[points.length - 1])}`;
}
