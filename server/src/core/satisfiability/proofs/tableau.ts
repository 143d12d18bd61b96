// Arranges the entries of a refutation as a person would argue: forwards from the premises, naming
// points before it uses them, and splitting into cases only where nothing else follows.

import type { Meter, Search } from '../../contract/work.js';
import type { Literal, Point } from '../../evidence/certificates/certificate.js';
import type { Entry, Ledger } from '../../kit/proof/ledger.js';
import { Distances } from '../../kit/graph/distances.js';
import { MOST_CASES, MOST_POINTS, SPLITS_TRIED } from './tuning.js';

/** A literal that has come to be true on a branch. */
export interface Node {
  readonly literal: Literal;
  readonly time: number;
  /** Absent if it is the assumption of a case. */
  readonly entry?: Entry;
  /** What the entry has unfolded, if it was used forwards. */
  readonly guard?: Node;
  /** What rules out the entry's other literals. */
  readonly sides: readonly Node[];
  readonly closed?: Demand['closed'];
}

/** An entry whose guard, if it has one, is true, with what rules out each option that is false. */
export interface Demand {
  readonly entry: Entry;
  readonly guard?: Node;
  readonly closed: ReadonlyMap<Literal, readonly Node[]>;
  readonly open: readonly Literal[];
}

/** A branch ends in a demand with no open option, or with a case for each. */
export interface Tree {
  /** Those of this stretch of the branch that are needed, oldest first. */
  readonly nodes: readonly Node[];
  readonly end: Demand;
  readonly cases: readonly Tree[];
  /** The nodes from further up that it rests on. */
  readonly needs: ReadonlySet<Node>;
}

interface Branch {
  readonly known: Map<Literal, Node>;
  readonly distances: Distances<Node>;
  /** The entries that are not yet satisfied. */
  waiting: readonly Entry[];
  /** Since the last split. */
  readonly nodes: Node[];
}

export function pointsOf(ledger: Ledger, { clause, reason }: Entry): Point[] {
  const mentioned = clause.flatMap((literal) => {
    const fact = ledger.facts.about(literal);
    return fact.kind === 'claim' ? fact.points : [fact.from, fact.to];
  });
  return 'points' in reason ? [...mentioned, ...reason.points] : mentioned;
}

/** Nothing if it would be too large to read. */
export function* arrange(
  ledger: Ledger,
  entries: readonly Entry[],
  meter: Meter,
): Search<Tree | undefined> {
  const points = new Set(entries.flatMap((entry) => pointsOf(ledger, entry)));
  if (points.size > MOST_POINTS) return undefined;
  const places = new Map([...points].map((point, place) => [point, place]));
  const distances = Distances.among<Node>(points.size);
  const root = { known: new Map(), distances, waiting: entries, nodes: [] };
  return yield* new Tableau(ledger, places, meter).close(root);
}

class Tableau {
  private time = 0;
  private splits = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly places: ReadonlyMap<Point, number>,
    private readonly meter: Meter,
  ) {}

  *close(branch: Branch): Search<Tree | undefined> {
    const contradiction = yield* this.propagate(branch);
    if (contradiction) return pruned(branch.nodes, contradiction, []);
    if (++this.splits > MOST_CASES) return undefined;
    const split = yield* this.chooseSplit(branch);
    const cases: Tree[] = [];
    for (const option of split.open) {
      const inner = this.assuming(branch, option);
      const tree = yield* this.close(inner);
      if (!tree) return undefined;
      // A case that does not use its assumption closes the branch by itself.
      if (tree.nodes[0] !== inner.nodes[0]) {
        return pruned([...branch.nodes, ...tree.nodes], tree.end, tree.cases);
      }
      cases.push(tree);
    }
    return pruned(branch.nodes, split, cases);
  }

  private assuming({ known, distances, waiting }: Branch, literal: Literal): Branch {
    const branch = { known: new Map(known), distances: distances.copy(), waiting, nodes: [] };
    this.add(branch, { literal, sides: [] });
    return branch;
  }

  private add(branch: Branch, content: Omit<Node, 'time'>): void {
    const node = { ...content, time: this.time++ };
    branch.known.set(node.literal, node);
    branch.nodes.push(node);
    const { facts } = this.ledger;
    const distance = facts.linear ? facts.distance(node.literal) : undefined;
    if (!distance) return;
    branch.distances.add(this.place(distance.from), this.place(distance.to), distance.steps, node);
    this.meter.spend(this.places.size ** 2 / 100);
  }

  private place(point: Point): number {
    return this.places.get(point) as number;
  }

  /** Why the literal is true on the branch, if it is. */
  private support(branch: Branch, literal: Literal): Node[] | undefined {
    const node = branch.known.get(literal);
    if (node) return [node];
    const { facts } = this.ledger;
    const distance = facts.linear ? facts.distance(literal) : undefined;
    if (!distance) return undefined;
    const [from, to] = [this.place(distance.from), this.place(distance.to)];
    const { distances } = branch;
    return distances.between(from, to) >= distance.steps ? distances.path(from, to) : undefined;
  }

  /** Nothing if the entry is satisfied. If its guard is not yet true, its negation is an option. */
  private demandOf(branch: Branch, entry: Entry): Demand | undefined {
    const guard = entry.guard ? branch.known.get(entry.guard) : undefined;
    const closed = new Map<Literal, Node[]>();
    const open: Literal[] = [];
    for (const literal of entry.clause) {
      if (this.support(branch, literal)) return undefined;
      if (literal === -(guard?.literal ?? 0)) continue;
      const against = this.support(branch, -literal);
      if (against) closed.set(literal, against);
      else open.push(literal);
    }
    return { entry, guard, closed, open };
  }

  /** Draws all conclusions, the most natural first. Returns the contradiction if it comes to one. */
  private *propagate(branch: Branch): Search<Demand | undefined> {
    for (let isChanged = true; isChanged;) {
      if (this.meter.spend(branch.waiting.length / 2)) yield;
      isChanged = false;
      let best: { demand: Demand; strain: number } | undefined;
      const waiting: Entry[] = [];
      for (const entry of branch.waiting) {
        const demand = this.demandOf(branch, entry);
        if (!demand) continue;
        if (demand.open.length === 0) return demand;
        const strain = demand.open.length === 1 ? this.strainOf(branch, demand) : Infinity;
        if (strain === 0) {
          this.conclude(branch, demand);
          isChanged = true;
          continue;
        }
        waiting.push(entry);
        if (strain < (best?.strain ?? UNNATURAL)) best = { demand, strain };
      }
      branch.waiting = waiting;
      if (isChanged || !best) continue;
      this.conclude(branch, best.demand);
      isChanged = true;
    }
    return undefined;
  }

  private conclude(branch: Branch, { entry, guard, closed, open }: Demand): void {
    this.add(branch, {
      literal: open[0],
      entry,
      guard,
      closed,
      sides: [...closed.values()].flat(),
    });
  }

  /** How far a conclusion is from the way in which its rule is written. */
  private strainOf(branch: Branch, { entry, guard, closed, open }: Demand): number {
    const { facts } = this.ledger;
    if (!this.isNamed(branch, entry)) return UNNATURAL;
    if (entry.guard && !guard) {
      const { reason } = entry;
      const names =
        reason.rule === 'induction' || (reason.rule === 'some' && reason.points.length > 0);
      return names ? UNNATURAL : 1;
    }
    const isClaim = (literal: Literal): boolean => facts.about(literal).kind === 'claim';
    const claims = [...closed.keys()].filter(isClaim);
    // From claims to the order of points, or from a conclusion that fails back to the premise.
    if (!isClaim(open[0])) return claims.length > 0 ? 2 : 0;
    return open[0] < 0 && claims.some((literal) => literal > 0) ? 3 : 0;
  }

  /** Whether the existentials that named the entry's points are true on the branch. */
  private isNamed(branch: Branch, entry: Entry): boolean {
    const isNamed = (point: Point): boolean => {
      const origin = this.ledger.origins.get(point);
      return (
        !origin || (origin.kind === 'shift' ? isNamed(origin.from) : branch.known.has(origin.fact))
      );
    };
    return pointsOf(this.ledger, entry).every(isNamed);
  }

  /** The demand with the fewest cases that do not close at once. */
  private *chooseSplit(branch: Branch): Search<Demand> {
    const demands = branch.waiting.flatMap((entry) => this.demandOf(branch, entry) ?? []);
    const named = demands.filter(({ entry }) => this.isNamed(branch, entry));
    const active = named.filter(({ guard }) => guard);
    const unguarded = named.filter(({ entry }) => !entry.guard);
    const candidates = [active, unguarded, demands].find((list) => list.length > 0) ?? [];
    let best: { demand: Demand; cost: number } | undefined;
    candidates.sort((one, other) => one.open.length - other.open.length);
    for (const demand of candidates.slice(0, SPLITS_TRIED)) {
      let cost = 0;
      for (const option of demand.open) {
        const inner = this.assuming(branch, option);
        // A case in which much follows is nearer to its end.
        cost += (yield* this.propagate(inner)) ? 1 : 10 + 10 / inner.nodes.length;
      }
      if (!best || cost < best.cost) best = { demand, cost };
    }
    if (!best) throw new Error('the entries of a refutation have a model');
    return best.demand;
  }
}

/** Such a conclusion is drawn only as a case. */
const UNNATURAL = 9;

function pruned(nodes: readonly Node[], end: Demand, cases: readonly Tree[]): Tree {
  const needs = new Set([...end.closed.values(), ...cases.map((one) => [...one.needs])].flat());
  if (end.guard) needs.add(end.guard);
  const kept = nodes.toReversed().filter((node) => {
    if (!needs.delete(node)) return false;
    for (const reason of node.guard ? [node.guard, ...node.sides] : node.sides) needs.add(reason);
    return true;
  });
  return { nodes: kept.reverse(), end, cases, needs };
}
