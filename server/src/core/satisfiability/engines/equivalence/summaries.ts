// The graph of class summaries, after Montanari, Pazzaglia and Sala, "Metric propositional neighborhood
// logic with an equivalence relation". A summary says which types may still join a class, what its members
// offer them, and which requests only a later member can serve. Every class of a model is a path.

import type { Context } from '../../../contract/engine.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { Stretch } from './stretch.js';
import type { Signature, IntervalLiterals, LiteralOf } from './stretch.js';
import { FINISH, leadingToFinish, START } from './windows.js';
import type { Arc, DiamondBits } from './windows.js';
import { MOST_SUMMARY_ARCS, MOST_TYPES } from './tuning.js';

/** Types and diamonds are indices; sets of them are sorted arrays. */
interface Member {
  /** The diamonds that only another member of the class can serve. */
  readonly needs: { readonly A: readonly number[]; readonly Ai: readonly number[] };
  /** For each type that may come later in the class, the needs of both that their interval can serve. */
  readonly followers: ReadonlyMap<number, readonly number[]>;
}

interface Summary {
  /** For each type that may join, those of its past needs that no member can serve. */
  readonly joiners: ReadonlyMap<number, readonly number[]>;
  /** For each open need, the types that can serve it. */
  readonly open: readonly (readonly number[])[];
}

/** The arcs on the paths that a class can take, or nothing if there are too many. */
export function* summaryGraph(
  signature: Signature,
  types: readonly DiamondBits[],
  context: Context,
): Search<Arc[] | undefined> {
  if (types.length > MOST_TYPES) return undefined;
  const members = yield* new Pairs(signature, types, context).members();
  const empty = { joiners: new Map(members.map(({ needs }, type) => [type, needs.Ai])), open: [] };
  const summaries: Summary[] = [empty, { joiners: new Map(), open: [] }];
  const numbers = new Map<string, number>();
  const arcs: Arc[] = [];
  for (const [from, summary] of summaries.entries()) {
    if (from !== START && from !== FINISH && summary.open.length === 0) {
      arcs.push({ from, to: FINISH });
    }
    for (const [type, unserved] of summary.joiners) {
      if (unserved.length > 0) continue;
      const next = joinedBy(summary, type, members);
      const key = JSON.stringify([[...next.joiners], next.open]);
      if (!numbers.has(key)) numbers.set(key, summaries.push(next) - 1);
      arcs.push({ from, to: numbers.get(key) as number, type: types[type] });
      if (arcs.length > MOST_SUMMARY_ARCS) return undefined;
      if (context.spend(5 + types.length)) yield;
    }
  }
  return leadingToFinish(arcs);
}

function joinedBy(summary: Summary, type: number, members: readonly Member[]): Summary {
  const { needs, followers } = members[type];
  const joiners = new Map<number, readonly number[]>();
  for (const [later, unserved] of summary.joiners) {
    const served = followers.get(later);
    if (served)
      joiners.set(
        later,
        unserved.filter((need) => !served.includes(need)),
      );
  }
  const raised = needs.A.map((need) =>
    [...followers].flatMap(([later, served]) => (served.includes(need) ? [later] : [])),
  );
  const open = [...summary.open.filter((servers) => !servers.includes(type)), ...raised].map(
    (servers) => servers.filter((server) => joiners.has(server)),
  );
  const distinct = new Map(open.map((servers) => [servers.join(), servers]));
  return { joiners, open: [...distinct.keys()].sort().map((key) => distinct.get(key) ?? []) };
}

/** Asks what one interval between two points of given types can do. */
class Pairs {
  private readonly stretch: Stretch;
  private readonly start: LiteralOf;
  private readonly end: LiteralOf;
  private readonly same: Literal;
  private readonly proper: IntervalLiterals;
  private readonly point: IntervalLiterals;

  constructor(
    private readonly signature: Signature,
    private readonly types: readonly DiamondBits[],
    context: Context,
  ) {
    const solver = context.solver({ eliminate: false });
    const stretch = (this.stretch = new Stretch(signature, solver));
    [this.start, this.end, this.same] = [stretch.addPoint(), stretch.addPoint(), solver.variable()];
    const proper = { exists: solver.variable(), same: this.same, length: 1, isExact: false };
    this.proper = stretch.addSpan(this.start, this.end, proper);
    const point = { exists: solver.variable(), same: TRUE, length: 0, isExact: true };
    this.point = stretch.addSpan(this.start, this.start, point);
  }

  *members(): Search<Member[]> {
    const { solver } = this.stretch;
    const needs: Member['needs'][] = [];
    for (const type of this.types) {
      needs.push({ A: yield* this.needsOf(type, 'A'), Ai: yield* this.needsOf(type, 'Ai') });
    }
    const members: Member[] = [];
    for (const [earlier, first] of this.types.entries()) {
      const followers = new Map<number, number[]>();
      for (const [later, second] of this.types.entries()) {
        const ends = [...this.typed(this.start, first), ...this.typed(this.end, second)];
        const mates = [this.proper.exists, this.same, ...ends];
        if (!(yield* solver.solve(mates))) continue;
        const served: number[] = [];
        for (const need of [...needs[earlier].A, ...needs[later].Ai]) {
          const body = this.proper.truth(this.signature.diamonds[need].body);
          if (yield* solver.solve([...mates, body])) served.push(need);
        }
        followers.set(later, served);
      }
      members.push({ needs: needs[earlier], followers });
    }
    solver.dispose();
    return members;
  }

  private *needsOf(type: DiamondBits, side: 'A' | 'Ai'): Search<number[]> {
    const { proper, point, signature } = this;
    const { solver } = this.stretch;
    const needs: number[] = [];
    for (const [index, { relation, body }] of signature.diamonds.entries()) {
      if (relation !== side || type[index] === '0') continue;
      const own = this.typed(side === 'A' ? this.start : this.end, type);
      if (yield* solver.solve([proper.exists, -this.same, proper.truth(body), ...own])) continue;
      const onPoint = [point.exists, point.truth(body), ...this.typed(this.start, type)];
      if (signature.problem.strict || !(yield* solver.solve(onPoint))) needs.push(index);
    }
    return needs;
  }

  private typed(point: LiteralOf, type: DiamondBits): Literal[] {
    return this.signature.diamonds.map((one, index) => (type[index] === '1' ? 1 : -1) * point(one));
  }
}
