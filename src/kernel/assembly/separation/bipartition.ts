// Colours the support graph with two colours, so that few links join two vertices of the same colour. A longest tour goes
// back and forth across the middle of its points, and so is nearly bipartite. The LP then uses half of an edge within a
// colour where a tour needs none or a whole one, and no cut or branch on few crossings forbids that.
import { List, Marks, sortBy } from '../common/collections';
import { grown, Ints, ints, Reals, reals } from '../common/memory';
import { randomShare } from '../common/random';
import { spend } from '../common/work';
import { SupportGraph } from './graph';

export class Bipartition {
  /** The vertices of the rarer colour, and the weight of the links between them. */
  side: List = new List();
  insideWeight: f64 = 0;
  /** Disjoint sets, in which each vertex knows whether its colour differs from its parent's. */
  private parent: Ints;
  private differs: Ints;
  private order: List = new List();
  private keys: Reals = reals(0);
  private inSide: Marks;

  constructor(size: i32) {
    this.parent = ints(size);
    this.differs = ints(size);
    this.inSide = new Marks(size);
  }

  /** The colours alternate along a heavy spanning tree, which is a different one each time. */
  colour(graph: SupportGraph): void {
    this.keys = grown(this.keys, graph.links);
    this.order.length = 0;
    for (let link = 0; link < graph.links; link++) {
      this.keys[link] = -graph.weight[link] * (1 + randomShare());
      this.order.push(link);
    }
    sortBy(this.order, this.keys);
    for (let vertex = 0; vertex < graph.size; vertex++) {
      this.parent[vertex] = vertex;
      this.differs[vertex] = 0;
    }
    for (let i = 0; i < graph.links; i++) {
      const a = graph.ends[2 * this.order.items[i]];
      const b = graph.ends[2 * this.order.items[i] + 1];
      const rootOfA = this.find(a);
      const rootOfB = this.find(b);
      if (rootOfA === rootOfB) continue;
      this.differs[rootOfA] = 1 ^ this.differs[a] ^ this.differs[b];
      this.parent[rootOfA] = rootOfB;
    }
    this.listRarerColour(graph);
    spend(250 * graph.links);
  }

  /** Makes the vertex a child of its root, and returns that root. */
  private find(vertex: i32): i32 {
    const parent = this.parent;
    const differs = this.differs;
    let root = vertex;
    let total = 0;
    for (; parent[root] !== root; root = parent[root]) total ^= differs[root];
    for (let at = vertex; at !== root;) {
      const next = parent[at];
      const own = differs[at];
      parent[at] = root;
      differs[at] = total;
      total ^= own;
      at = next;
    }
    return root;
  }

  private listRarerColour(graph: SupportGraph): void {
    let count = 0;
    for (let vertex = 0; vertex < graph.size; vertex++) {
      this.find(vertex);
      count += this.differs[vertex];
    }
    this.side.length = 0;
    this.inSide.reset();
    for (let vertex = 0, rarer = i32(2 * count <= graph.size); vertex < graph.size; vertex++) {
      if (this.differs[vertex] !== rarer) continue;
      this.side.push(vertex);
      this.inSide.add(vertex);
    }
    this.insideWeight = 0;
    for (let link = 0; link < graph.links; link++) {
      if (this.inSide.has(graph.ends[2 * link]) && this.inSide.has(graph.ends[2 * link + 1]))
        this.insideWeight += graph.weight[link];
    }
  }
}
