// A list of zones with a tree of bounds over it, to find those that meet a given zone. It is quick
// if neighbours in the list lie near each other, as occurrences do in the order of their starts.

import type { Effort } from './effort.js';
import { cell, sizeOf, zoneOf } from './zone.js';
import type { Visit, Zone } from './zone.js';

/** A zone takes six numbers, in the order of its fields. */
const WIDTH = 6;
const LEAF = 8;

export class ZoneIndex {
  private readonly zones: number[] = [];
  private weights?: number[];
  /** The hull of each node. Node 1 is the root, and node n has the children 2n and 2n + 1. */
  private hulls?: Float64Array;
  /** For each node, the weighted number of intervals below it. */
  private totals?: Float64Array;
  private leaves = 1;

  static of(zones: readonly Zone[]): ZoneIndex {
    const index = new ZoneIndex();
    for (const zone of zones) index.add(zone);
    return index;
  }

  get length(): number {
    return this.zones.length / WIDTH;
  }

  /** All zones are added before the first question. Either each has a weight, or none. */
  add({ x0, x1, y0, y1, d0, d1 }: Zone, weight?: number): void {
    this.zones.push(x0, x1, y0, y1, d0, d1);
    if (weight !== undefined) (this.weights ??= []).push(weight);
  }

  addInterval(x: number, y: number): void {
    this.zones.push(x, x, y, y, y - x, y - x);
  }

  /** Visits the part of each zone that lies in `query`. True if the visit stopped it. */
  scan(query: Zone, visit: Visit, effort: Effort): boolean {
    if (this.length > LEAF && !this.hulls) this.build(effort);
    return this.scanNode(1, query, visit, effort);
  }

  /** The number of intervals in `query`, each times the weight of its zone. */
  weigh(query: Zone, effort: Effort): number {
    if (this.length > LEAF && !this.hulls) this.build(effort);
    return this.weighNode(1, query, effort);
  }

  private scanNode(node: number, query: Zone, visit: Visit, effort: Effort): boolean {
    if (this.hulls && misses(this.hulls, node * WIDTH, query)) return false;
    if (node < this.leaves) {
      return (
        this.scanNode(2 * node, query, visit, effort) ||
        this.scanNode(2 * node + 1, query, visit, effort)
      );
    }
    effort.spend(1);
    const first = (node - this.leaves) * LEAF;
    for (let index = first, end = Math.min(first + LEAF, this.length); index < end; index++) {
      const part = this.partOf(index, query);
      if (!part) continue;
      effort.spend(1);
      if (visit(part)) return true;
    }
    return false;
  }

  private weighNode(node: number, query: Zone, effort: Effort): number {
    if (this.hulls && this.totals) {
      if (misses(this.hulls, node * WIDTH, query)) return 0;
      if (liesIn(this.hulls, node * WIDTH, query)) return this.totals[node];
    }
    if (node < this.leaves) {
      return this.weighNode(2 * node, query, effort) + this.weighNode(2 * node + 1, query, effort);
    }
    effort.spend(1);
    let total = 0;
    const first = (node - this.leaves) * LEAF;
    for (let index = first, end = Math.min(first + LEAF, this.length); index < end; index++) {
      const part = this.partOf(index, query);
      if (part) total += sizeOf(part) * (this.weights?.[index] ?? 1);
    }
    return total;
  }

  private partOf(index: number, query: Zone): Zone | undefined {
    const { zones } = this;
    const at = index * WIDTH;
    if (zones[at] > query.x1 || zones[at + 1] < query.x0) return undefined;
    if (zones[at + 2] > query.y1 || zones[at + 3] < query.y0) return undefined;
    if (zones[at + 4] > query.d1 || zones[at + 5] < query.d0) return undefined;
    if (zones[at] === zones[at + 1] && zones[at + 2] === zones[at + 3]) {
      return cell(zones[at], zones[at + 2]);
    }
    return zoneOf(
      Math.max(zones[at], query.x0),
      Math.min(zones[at + 1], query.x1),
      Math.max(zones[at + 2], query.y0),
      Math.min(zones[at + 3], query.y1),
      Math.max(zones[at + 4], query.d0),
      Math.min(zones[at + 5], query.d1),
    );
  }

  private build(effort: Effort): void {
    const { zones } = this;
    effort.spend(this.length >> 2);
    const leaves = 2 ** Math.ceil(Math.log2(this.length / LEAF));
    const hulls = new Float64Array(2 * leaves * WIDTH);
    const totals = new Float64Array(2 * leaves);
    for (let at = 0; at < hulls.length; at++) hulls[at] = at % 2 === 0 ? Infinity : -Infinity;
    const widen = (node: number, source: ArrayLike<number>, from: number): void => {
      for (let side = 0, at = node * WIDTH; side < WIDTH; side += 2) {
        hulls[at + side] = Math.min(hulls[at + side], source[from + side]);
        hulls[at + side + 1] = Math.max(hulls[at + side + 1], source[from + side + 1]);
      }
    };
    for (let index = 0; index < this.length; index++) {
      const leaf = leaves + Math.floor(index / LEAF);
      widen(leaf, zones, index * WIDTH);
      totals[leaf] += sizeOf(this.partOf(index, EVERYTHING) as Zone) * (this.weights?.[index] ?? 1);
    }
    for (let node = 2 * leaves - 1; node > 1; node--) {
      widen(node >> 1, hulls, node * WIDTH);
      totals[node >> 1] += totals[node];
    }
    [this.leaves, this.hulls, this.totals] = [leaves, hulls, totals];
  }
}

const EVERYTHING: Zone = { x0: 0, x1: Infinity, y0: 0, y1: Infinity, d0: 0, d1: Infinity };

function misses(hulls: Float64Array, at: number, query: Zone): boolean {
  return (
    hulls[at] > query.x1 ||
    hulls[at + 1] < query.x0 ||
    hulls[at + 2] > query.y1 ||
    hulls[at + 3] < query.y0 ||
    hulls[at + 4] > query.d1 ||
    hulls[at + 5] < query.d0
  );
}

function liesIn(hulls: Float64Array, at: number, query: Zone): boolean {
  return (
    hulls[at] >= query.x0 &&
    hulls[at + 1] <= query.x1 &&
    hulls[at + 2] >= query.y0 &&
    hulls[at + 3] <= query.y1 &&
    hulls[at + 4] >= query.d0 &&
    hulls[at + 5] <= query.d1
  );
}
