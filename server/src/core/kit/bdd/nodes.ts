// The node store of reduced, ordered decision diagrams with integer leaves, and the cache of
// results that their operations share. Equal functions are the same number.

import { TooLarge } from '../too-large.js';

/** An inner node is its index; the leaf with the value v is ~v. */
export type Diagram = number;

export const ZERO: Diagram = ~0;
export const ONE: Diagram = ~1;
/** The level of every leaf; smaller levels are nearer the root. */
const LEAF_LEVEL = 0x3fffffff;
/** Operations recurse once for each variable, so the stack allows about this many. */
export const MAX_LEVELS = 4_000;
/** What the cache returns for a result that it does not hold. */
export const MISSING = 0x7fffffff;

export function leaf(value: number): Diagram {
  return ~value;
}

const NONE = -1;
const FIRST_CAPACITY = 256;
/** A node is its level, its low and high branches, and the next node of its bucket. */
const WIDTH = 4;

function hash(first: number, second: number, third: number): number {
  const mixed =
    Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b) + Math.imul(third, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

export class Nodes {
  /** How many nodes are in use. */
  size = 0;
  private fields = new Int32Array(WIDTH * FIRST_CAPACITY);
  private buckets = new Int32Array(FIRST_CAPACITY).fill(NONE);
  private cache = new Int32Array(WIDTH * FIRST_CAPACITY).fill(MISSING);
  /** The era in which each node was made; 0 if it is free. */
  private births = new Int32Array(FIRST_CAPACITY);
  private era = 1;
  protected collections = 0;
  private used = 0;
  private free = NONE;

  /** A node takes 40 bytes, with its share of the tables. */
  constructor(private readonly maxNodes = 1 << 22) {}

  level(diagram: Diagram): number {
    return diagram < 0 ? LEAF_LEVEL : this.fields[WIDTH * diagram];
  }

  /** The diagram once the variable at `level`, which is not below its root, is false. */
  low(diagram: Diagram, level: number): Diagram {
    return this.level(diagram) === level ? this.fields[WIDTH * diagram + 1] : diagram;
  }

  high(diagram: Diagram, level: number): Diagram {
    return this.level(diagram) === level ? this.fields[WIDTH * diagram + 2] : diagram;
  }

  /** Both branches must lie below `level`. */
  node(level: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low;
    const { fields, buckets } = this;
    const bucket = hash(level, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== NONE; node = fields[WIDTH * node + 3]) {
      const at = WIDTH * node;
      if (fields[at] === level && fields[at + 1] === low && fields[at + 2] === high) return node;
    }
    if (this.size === buckets.length) {
      this.grow();
      return this.node(level, low, high);
    }
    const node = this.free === NONE ? this.used++ : this.free;
    const at = WIDTH * node;
    if (node === this.free) this.free = fields[at + 3];
    fields[at] = level;
    fields[at + 1] = low;
    fields[at + 2] = high;
    fields[at + 3] = buckets[bucket];
    buckets[bucket] = node;
    this.births[node] = this.era;
    this.size++;
    return node;
  }

  /** The inner nodes and the leaves that the diagram reaches. */
  nodesOf(diagram: Diagram): Set<Diagram> {
    const seen = new Set([diagram]);
    for (const node of seen) {
      if (node >= 0) seen.add(this.fields[WIDTH * node + 1]).add(this.fields[WIDTH * node + 2]);
    }
    return seen;
  }

  /** Marks the nodes that are made from now on, for `collect`. */
  newEra(): number {
    return ++this.era;
  }

  /** Frees every node that the roots do not reach, unless it is older than the era `since`. */
  collect(roots: Iterable<Diagram>, since = 0): void {
    const { fields, births } = this;
    const alive = new Uint8Array(this.used);
    // A node is no older than its branches, so these need no search.
    for (let node = 0; since > 0 && node < alive.length; node++) {
      if (births[node] > 0 && births[node] < since) alive[node] = 1;
    }
    this.collections++;
    const pending = [...roots];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node < 0 || alive[node]) continue;
      alive[node] = 1;
      pending.push(fields[WIDTH * node + 1], fields[WIDTH * node + 2]);
    }
    this.buckets.fill(NONE);
    this.cache.fill(MISSING);
    this.free = NONE;
    this.size = 0;
    for (let node = this.used - 1; node >= 0; node--) {
      if (alive[node]) {
        this.link(node);
        this.size++;
      } else {
        births[node] = 0;
        fields[WIDTH * node + 3] = this.free;
        this.free = node;
      }
    }
  }

  protected recall(first: number, second: number, third: number): Diagram {
    const { cache } = this;
    const at = WIDTH * (hash(first, second, third) & (this.buckets.length - 1));
    const isHit = cache[at] === first && cache[at + 1] === second && cache[at + 2] === third;
    return isHit ? cache[at + 3] : MISSING;
  }

  protected remember(first: number, second: number, third: number, result: Diagram): Diagram {
    const { cache } = this;
    const at = WIDTH * (hash(first, second, third) & (this.buckets.length - 1));
    cache[at] = first;
    cache[at + 1] = second;
    cache[at + 2] = third;
    cache[at + 3] = result;
    return result;
  }

  /** Doubles the tables, unless they are as large as they may be. */
  protected enlarge(): boolean {
    const capacity = 2 * this.buckets.length;
    if (capacity > this.maxNodes) return false;
    const { fields, cache, buckets, births } = this;
    this.births = new Int32Array(capacity);
    this.births.set(births);
    this.fields = new Int32Array(WIDTH * capacity);
    this.fields.set(fields);
    this.buckets = new Int32Array(capacity).fill(NONE);
    this.cache = new Int32Array(WIDTH * capacity).fill(MISSING);
    for (const first of buckets) {
      for (let node = first; node !== NONE; node = fields[WIDTH * node + 3]) this.link(node);
    }
    for (let at = 0; at < cache.length; at += WIDTH) {
      if (cache[at] !== MISSING)
        this.remember(cache[at], cache[at + 1], cache[at + 2], cache[at + 3]);
    }
    return true;
  }

  protected get capacity(): number {
    return this.buckets.length;
  }

  private grow(): void {
    if (!this.enlarge()) throw new TooLarge(`the decision diagrams outgrew ${this.size} nodes`);
  }

  private link(node: number): void {
    const { fields, buckets } = this;
    const at = WIDTH * node;
    const bucket = hash(fields[at], fields[at + 1], fields[at + 2]) & (buckets.length - 1);
    fields[at + 3] = buckets[bucket];
    buckets[bucket] = node;
  }
}
