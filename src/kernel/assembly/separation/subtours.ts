// Exact separation of subtour cuts (Dantzig, Fulkerson and Johnson 1954, "Solution of a large-scale traveling-salesman
// problem"). It finds sets of vertices whose boundary weighs less than 2 in the LP's solution. Every tour crosses every
// boundary at least twice.
//
// If there is a violated set, there still is one after the links of weight 1 are contracted (Padberg and Rinaldi 1990,
// "An efficient algorithm for the minimum capacity cut problem"). In the contracted graph, each vertex must be able to
// send 2 units of flow to the vertices before it.
import { List, Marks } from '../common/collections';
import { randomBelow } from '../common/random';
import { Flow } from './flow';
import { FoundCuts } from './found';
import { SupportGraph } from './graph';
import { Grouping } from './grouping';

const MIN_VIOLATION = 1e-4;

export class Subtours {
  private order: List = new List();
  private listed: Marks;

  constructor(
    private size: i32,
    private found: FoundCuts,
    private flow: Flow,
    private grouping: Grouping,
  ) {
    this.listed = new Marks(size);
  }

  /** `spare` are graphs to contract into. */
  separate(support: SupportGraph, spare: SupportGraph[]): void {
    if (this.listComponents(support) > 1) return;
    let graph = support;
    for (let level = 0; level < spare.length && !this.addViolatedVertices(graph); level++) {
      this.grouping.begin(graph);
      this.grouping.groupPaths(graph, false);
      if (this.grouping.groups === graph.size || this.grouping.groups === 1) break;
      this.grouping.apply(graph, spare[level]);
      graph = spare[level];
    }
    this.shuffle(graph.size);
    const flow = this.flow;
    flow.reset(graph);
    for (let i = 1; i < graph.size; i++) {
      // The earlier flow can stay. It runs between sinks, so its net amount across any cut that remains to be tested is
      // 0.
      flow.sinks.add(this.order.items[i - 1]);
      const sent = flow.push(graph, graph.weight, this.order.items[i], 2 - MIN_VIOLATION);
      if (sent < 2 - MIN_VIOLATION) this.found.addSubtour(graph, flow.side, 2 - sent, this.size);
    }
  }

  /** In a random order the sinks lie all over the graph, so flow soon finds one whichever way it leaves its source. */
  private shuffle(count: i32): void {
    const order = this.order;
    order.length = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const at = randomBelow(vertex + 1);
      order.push(vertex);
      order.items[vertex] = order.items[at];
      order.items[at] = vertex;
    }
  }

  private addViolatedVertices(graph: SupportGraph): bool {
    const before = this.found.starts.length;
    for (let vertex = 0; vertex < graph.size; vertex++) {
      if (graph.degree[vertex] >= 2 - MIN_VIOLATION) continue;
      this.order.length = 0;
      this.order.push(vertex);
      this.found.addSubtour(graph, this.order, 2 - graph.degree[vertex], this.size);
    }
    return this.found.starts.length > before;
  }

  /** If the graph has several components, adds each as a cut. */
  private listComponents(graph: SupportGraph): i32 {
    const order = this.order;
    let components = 0;
    this.listed.reset();
    for (let first = 0; first < graph.size; first++) {
      if (this.listed.has(first)) continue;
      order.length = 0;
      order.push(first);
      this.listed.add(first);
      for (let i = 0; i < order.length; i++) {
        for (let arc = graph.arcs.start[order.items[i]]; arc < graph.arcs.start[order.items[i] + 1]; arc++) {
          if (!this.listed.has(graph.arcs.other[arc])) order.push(graph.arcs.other[arc]);
          this.listed.add(graph.arcs.other[arc]);
        }
      }
      components++;
      if (order.length < graph.size) this.found.addSubtour(graph, order, 2, this.size);
    }
    return components;
  }
}
