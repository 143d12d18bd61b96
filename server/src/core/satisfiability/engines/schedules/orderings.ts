// A choice among Allen's relations, said again as the shortest clauses on the order of the four
// ends. "Before or meets" becomes one bound, and what all the choices share is known at once.

import { boundsOf, isQualitative } from './conditions.js';
import type { Condition, Conditions, Point } from './conditions.js';
import type { Distances } from './solver/distances.js';

const MOST_ENDS = 4;
/** A set of orderings is the bits of one number. Two intervals have 13 orderings, or 26 with points. */
const MOST_ORDERINGS = 31;

/** A rank for each point, where ties are allowed. */
type Ordering = readonly number[];

/** A bound between the points at two positions, and the orderings in which it holds. */
interface Comparison {
  readonly from: number;
  readonly to: number;
  readonly most: number;
  readonly holdsIn: number;
}

interface Clause {
  readonly comparisons: readonly Comparison[];
  readonly holdsIn: number;
}

interface Table {
  /** Those of one or two comparisons. None comes after a weaker one of its length. */
  readonly shortClauses: readonly Clause[];
  readonly orderings: readonly Ordering[];
  readonly comparisons: readonly Comparison[];
  readonly all: number;
}

function orderingsOf(points: number): Ordering[] {
  if (points === 0) return [[]];
  return orderingsOf(points - 1).flatMap((ranks) => {
    const levels = Math.max(-1, ...ranks) + 1;
    const tied = Array.from({ length: levels }, (_, rank) => [...ranks, rank]);
    const between = Array.from({ length: levels + 1 }, (_, rank) => [
      ...ranks.map((other) => (other >= rank ? other + 1 : other)),
      rank,
    ]);
    return [...tied, ...between];
  });
}

function setOf(orderings: readonly Ordering[], from: number, to: number, most: number): number {
  let set = 0;
  for (let index = 0; index < orderings.length; index++) {
    if (orderings[index][to] - orderings[index][from] <= most) set |= 1 << index;
  }
  return set;
}

/** By what is known of the order of the points, which has a few hundred forms. */
const tables = new Map<number, Table | undefined>();

export class Orderings {
  constructor(
    private readonly conditions: Conditions,
    private readonly known: Distances,
  ) {}

  /** An equivalent condition, given what is known. Other kinds of choice come back as they are. */
  asClauses(choice: Condition): Condition {
    const { conditions } = this;
    const bounds = boundsOf(choice);
    if (!bounds.every(isQualitative)) return choice;
    const points = [...new Set(bounds.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
    const table = points.length <= MOST_ENDS ? this.tableFor(points) : undefined;
    if (!table) return choice;
    const holdsIn = (part: Condition): number => {
      if (part.kind === 'bound') {
        return setOf(
          table.orderings,
          points.indexOf(part.from),
          points.indexOf(part.to),
          part.most,
        );
      }
      let set = sets.get(part);
      if (set !== undefined) return set;
      const each = part.operands.map(holdsIn);
      if (part.kind === 'and') set = each.reduce((both, one) => both & one, table.all);
      else set = each.reduce((either, one) => either | one, 0);
      sets.set(part, set);
      return set;
    };
    const sets = new Map<Condition, number>();
    conditions.steps += 20;
    const clauses = clausesFor(holdsIn(choice), table).map((clause) =>
      conditions.or(
        clause.map(({ from, to, most }) => conditions.bound(points[from], points[to], most)),
      ),
    );
    return conditions.and(clauses);
  }

  private tableFor(points: readonly Point[]): Table | undefined {
    let key = 1;
    const limits = points.map((from) =>
      points.map((to) => {
        const sign = Math.sign(this.known.between(from, to));
        key = 3 * key + sign + 1;
        return sign > 0 ? Infinity : sign;
      }),
    );
    if (!tables.has(key)) tables.set(key, tableWithin(limits));
    return tables.get(key);
  }
}

function union(clause: readonly Comparison[]): number {
  return clause.reduce((set, { holdsIn }) => set | holdsIn, 0);
}

function tableWithin(limits: readonly (readonly number[])[]): Table | undefined {
  const orderings = orderingsOf(limits.length).filter((ranks) =>
    limits.every((row, from) => row.every((most, to) => ranks[to] - ranks[from] <= most)),
  );
  if (orderings.length > MOST_ORDERINGS) return undefined;
  const all = 2 ** orderings.length - 1;
  const bySet = new Map<number, Comparison>();
  for (const from of limits.keys()) {
    for (const to of limits.keys()) {
      for (const most of [0, -1]) {
        const holdsIn = setOf(orderings, from, to, most);
        if (holdsIn !== 0 && holdsIn !== all) bySet.set(holdsIn, { from, to, most, holdsIn });
      }
    }
  }
  const comparisons = [...bySet.values()];
  const shortClauses = comparisons
    .flatMap((one, index) => [[one], ...comparisons.slice(0, index).map((other) => [one, other])])
    .map((clause) => ({ comparisons: clause, holdsIn: union(clause) }))
    .filter(({ holdsIn }) => holdsIn !== all)
    .sort(
      (one, other) =>
        one.comparisons.length - other.comparisons.length || one.holdsIn - other.holdsIn,
    );
  return { orderings, comparisons, shortClauses, all };
}

/** Every strongest clause of one or two comparisons, and longer ones for what those let through. */
function clausesFor(allowed: number, table: Table): (readonly Comparison[])[] {
  const { comparisons, shortClauses, all } = table;
  const isImplied = (clause: readonly Comparison[]): boolean => (allowed & ~union(clause)) === 0;
  const strongest: Clause[] = [];
  for (const clause of shortClauses) {
    if ((allowed & ~clause.holdsIn) !== 0) continue;
    if (strongest.every((kept) => (kept.holdsIn & ~clause.holdsIn) !== 0)) strongest.push(clause);
  }
  const clauses = strongest.map((clause) => clause.comparisons);
  let through = strongest.reduce((set, { holdsIn }) => set & holdsIn, all) & ~allowed;
  while (through !== 0) {
    const unwanted = through & -through;
    let clause = comparisons.filter(({ holdsIn }) => (holdsIn & unwanted) === 0);
    for (const comparison of clause) {
      const shorter = clause.filter((other) => other !== comparison);
      if (isImplied(shorter)) clause = shorter;
    }
    clauses.push(clause);
    through &= union(clause);
  }
  return clauses;
}
