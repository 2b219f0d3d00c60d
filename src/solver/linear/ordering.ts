/**
 * Approximate minimum degree ordering on a quotient graph (Amestoy, Davis and Duff, 1996).
 * `neighbours` is consumed. Returns the nodes in the order in which to eliminate them.
 */
export function minimumDegreeOrder(neighbours: number[][]): Int32Array {
  const size = neighbours.length;
  const order = new Int32Array(size);
  const removed = new Uint8Array(size);

  // A hub would be rescanned at nearly every step, and ends up last anyway.
  const hubDegree = Math.max(40, 3 * Math.sqrt(size));
  let remaining = size;
  for (let node = 0; node < size; node++) {
    if (neighbours[node].length > hubDegree) {
      removed[node] = 1;
      order[--remaining] = node;
    }
  }

  const queue = new DegreeQueue(size);
  for (let node = size - 1; node >= 0; node--) {
    if (!removed[node]) queue.insert(node, neighbours[node].length);
  }

  // An eliminated node becomes a clique, and its neighbour list the clique's members.
  const cliquesOf: number[][] = neighbours.map(() => []);
  const absorbed = new Uint8Array(size);
  const memberOf = new Int32Array(size).fill(-1);
  const countedAt = new Int32Array(size).fill(-1);
  const outside = new Int32Array(size);

  for (let step = 0; step < remaining; step++) {
    const pivot = queue.takeLowest();
    order[step] = pivot;
    removed[pivot] = 1;

    const members: number[] = [];
    const pivotCliques = cliquesOf[pivot];
    for (let index = -1; index < pivotCliques.length; index++) {
      const source = index < 0 ? pivot : pivotCliques[index];
      if (absorbed[source]) continue;
      if (index >= 0) absorbed[source] = 1;
      const nodes = neighbours[source];
      for (let at = 0; at < nodes.length; at++) {
        const node = nodes[at];
        if (removed[node] || memberOf[node] === pivot) continue;
        memberOf[node] = pivot;
        members.push(node);
      }
    }
    neighbours[pivot] = members;

    for (let index = 0; index < members.length; index++) {
      const cliques = cliquesOf[members[index]];
      for (let at = 0; at < cliques.length; at++) {
        const clique = cliques[at];
        if (countedAt[clique] !== pivot) {
          countedAt[clique] = pivot;
          outside[clique] = neighbours[clique].length;
        }
        outside[clique]--;
      }
    }

    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      let degree = members.length - 1;
      const cliques = cliquesOf[node];
      let kept = 0;
      for (let at = 0; at < cliques.length; at++) {
        const clique = cliques[at];
        if (outside[clique] === 0) absorbed[clique] = 1;
        if (absorbed[clique]) continue;
        degree += outside[clique];
        cliques[kept++] = clique;
      }
      while (cliques.length > kept) cliques.pop();
      cliques.push(pivot);

      const direct = neighbours[node];
      kept = 0;
      for (let at = 0; at < direct.length; at++) {
        const other = direct[at];
        if (!removed[other] && memberOf[other] !== pivot) direct[kept++] = other;
      }
      while (direct.length > kept) direct.pop();
      queue.move(node, Math.min(degree + kept, size - 1));
    }
  }
  return order;
}

/** Nodes in doubly linked buckets by degree. */
class DegreeQueue {
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly degree: Int32Array;
  private lowest = 0;

  constructor(size: number) {
    this.head = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
    this.degree = new Int32Array(size);
  }

  insert(node: number, degree: number): void {
    const first = this.head[degree];
    this.degree[node] = degree;
    this.next[node] = first;
    this.previous[node] = -1;
    if (first >= 0) this.previous[first] = node;
    this.head[degree] = node;
    if (degree < this.lowest) this.lowest = degree;
  }

  move(node: number, degree: number): void {
    this.remove(node);
    this.insert(node, degree);
  }

  takeLowest(): number {
    while (this.head[this.lowest] < 0) this.lowest++;
    const node = this.head[this.lowest];
    this.remove(node);
    return node;
  }

  private remove(node: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (before >= 0) this.next[before] = after;
    else this.head[this.degree[node]] = after;
    if (after >= 0) this.previous[after] = before;
  }
}
