// Lays out a graph of states, away from the page's thread.
import { graphlib, layout } from '@dagrejs/dagre';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface LayoutRequest {
  nodes: (Size & { id: number })[];
  /** The size of an edge is that of its label. */
  edges: (Size & { from: number; to: number })[];
}

/** Centres and paths, in the order of the request. */
export interface Layout extends Size {
  nodes: Point[];
  edges: (Point & { points: Point[] })[];
}

function arrange({ nodes, edges }: LayoutRequest): Layout {
  const graph = new graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 18, edgesep: 10, ranksep: 36, marginx: 16, marginy: 16 });
  for (const { id, width, height } of nodes) graph.setNode(String(id), { width, height });
  for (const { from, to, width, height } of edges) {
    graph.setEdge(String(from), String(to), { width, height, labelpos: 'c' });
  }
  layout(graph);
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: nodes.map(({ id }) => graph.node(String(id))),
    edges: edges.map(({ from, to }) => graph.edge(String(from), String(to)) as Layout['edges'][number]),
  };
}

self.onmessage = (event: MessageEvent<LayoutRequest>) => self.postMessage(arrange(event.data));
