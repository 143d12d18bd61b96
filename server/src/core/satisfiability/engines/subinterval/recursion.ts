// The recursion on request sets (Bresolin, Goranko, Montanari and Sala, "Tableau-based decision
// procedures for the logics of subinterval structures over dense orderings"). Sets shrink along every
// cycle of calls. Each failure adds a clause that every real interval obeys and the failed set does
// not, so each loop ends, and no type of a real model is ever lost.

import type { Context } from '../../../contract/engine.js';
import type {
  Middle,
  NestedInterval,
  Side,
} from '../../../evidence/witnesses/subinterval/witness.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { Splits } from './splits.js';
import type { IntervalType, RequestList, Types } from './types.js';

type Inside = Omit<NestedInterval, 'letters'>;

export class Recursion {
  readonly intervals: NestedInterval[] = [];
  readonly middles: Middle[] = [];
  readonly sides: Side[] = [];
  private readonly knownMiddles = new Map<string, number>();
  private readonly knownSides = new Map<string, number>();
  private readonly splits?: Splits;
  /** For each request, whether the type that is sought may have it at its far end. */
  private readonly allowed: Literal[];

  constructor(
    private readonly types: Types,
    private readonly strict: boolean,
    sharesEnds: boolean,
    context: Context,
  ) {
    this.splits = sharesEnds ? new Splits(types.all, context) : undefined;
    this.allowed = types.all.map(() => types.solver.variable());
  }

  /** Finds a type that meets the assumptions and is that of a real interval. */
  *interval(
    assumptions: readonly Literal[],
    atFarEnd = this.types.all,
  ): Search<number | undefined> {
    const limits = this.allowed.map((literal, one) =>
      atFarEnd.includes(one) ? literal : -literal,
    );
    for (;;) {
      const type = yield* this.types.find([...assumptions, ...limits]);
      if (!type) return undefined;
      const inside = yield* this.insideOf(type, atFarEnd);
      if (inside) return this.intervals.push({ letters: type.letters, ...inside }) - 1;
    }
  }

  private *insideOf(type: IntervalType, atFarEnd: RequestList): Search<Inside | undefined> {
    if (type.isPoint) return {};
    if (this.splits) return yield* this.split(this.splits, type.requests, atFarEnd);
    const middle = yield* this.middle(type.requests);
    return middle === undefined ? undefined : { middle };
  }

  /** What can lie strictly inside an interval, so that exactly these requests are met there. */
  private *middle(requests: RequestList): Search<number | undefined> {
    const { types } = this;
    const known = this.knownMiddles.get(requests.join());
    if (known !== undefined) return known;
    const filling = yield* this.reflexiveType(requests);
    if (!filling) return undefined;
    const fitting = types.fitting(requests);
    const point = this.strict ? undefined : yield* types.find([types.point, ...fitting]);
    if (!this.strict && !point) return this.learn([], types.missed(requests));

    const met = new Set([...filling.observed, ...(point?.observed ?? [])]);
    const parts: { letters: readonly string[]; inside?: Inside }[] = [];
    for (const request of requests) {
      while (!met.has(request)) {
        const type = yield* types.find([types.observed[request], ...fitting]);
        if (!type) return this.learn([request], types.missed(requests));
        // A part with all the requests is filled like the whole.
        const repeats = type.requests.length === requests.length;
        const inside = repeats ? undefined : yield* this.insideOf(type, types.all);
        if (!repeats && !inside) continue;
        parts.push({ letters: type.letters, inside });
        for (const one of repeats ? type.observed : [...type.observed, ...type.requests])
          met.add(one);
      }
    }
    const middle = this.middles.length;
    this.middles.push({
      filling: filling.letters,
      ...(point && { points: point.letters }),
      parts: parts.map(
        ({ letters, inside = { middle } }) => this.intervals.push({ letters, ...inside }) - 1,
      ),
    });
    this.knownMiddles.set(requests.join(), middle);
    return middle;
  }

  /** By density, the longer inner intervals, prefixes and suffixes have such a type. */
  private *reflexiveType(requests: RequestList): Search<IntervalType | undefined> {
    const { types, splits } = this;
    const type = yield* types.find(types.reflexive(requests));
    if (type) return type;
    const given = requests.filter((request) => types.solver.failed(types.requested[request]));
    const needed = types.missed(requests);
    // Under `<Dp>` a whole interval need not obey this: its ends may hold the requests apart.
    if (splits) splits.learn(given, needed);
    else this.learn(given, needed);
    return undefined;
  }

  /** Every proper interval with all the requests `given` has one of those `needed`. */
  private learn(given: RequestList, needed: RequestList): undefined {
    const { solver, point, requested } = this.types;
    solver.add([
      point,
      ...given.map((one) => -requested[one]),
      ...needed.map((one) => requested[one]),
    ]);
    this.splits?.learn(given, needed);
  }

  private *split(
    splits: Splits,
    requests: RequestList,
    atFarEnd: RequestList,
  ): Search<Inside | undefined> {
    for (;;) {
      const split = yield* splits.find(requests, atFarEnd);
      if ('barred' in split) {
        const { solver, point, requested } = this.types;
        solver.add([
          point,
          ...split.present.map((one) => -requested[one]),
          ...split.absent.map((one) => requested[one]),
          ...split.barred.map((one) => this.allowed[one]),
        ]);
        return undefined;
      }
      const middle = yield* this.middle(split.middle);
      if (middle === undefined) continue;
      const ends: Record<string, number> = {};
      const needed = (['near', 'far'] as const).filter(
        (end) => split[end].length > split.middle.length,
      );
      for (const end of needed) {
        const side = yield* this.side(split[end], split.middle, middle);
        if (side !== undefined) ends[end] = side;
        else {
          splits.forbid(split[end], split.middle);
          break;
        }
      }
      if (needed.every((end) => end in ends)) return { middle, ...ends };
    }
  }

  /** The cluster meets all the requests that it can, and its one exit must meet the rest. */
  private *side(
    requests: RequestList,
    inner: RequestList,
    middle: number,
  ): Search<number | undefined> {
    const { types } = this;
    const key = `${requests.join()}/${middle}`;
    if (this.knownSides.has(key)) return this.knownSides.get(key);
    const first = yield* this.reflexiveType(requests);
    if (!first) return undefined;
    const cluster = [first];
    const rest: number[] = [];
    for (const request of requests) {
      if (inner.includes(request) || cluster.some((type) => type.observed.includes(request)))
        continue;
      const type = yield* types.find([types.observed[request], ...types.reflexive(requests)]);
      if (type) cluster.push(type);
      else rest.push(request);
    }
    const exit = rest.length > 0 ? yield* this.exit(requests, inner, rest) : undefined;
    if (rest.length > 0 && exit === undefined) return undefined;
    const side = { middle, cluster: cluster.map((type) => type.letters) };
    this.knownSides.set(key, this.sides.push(exit === undefined ? side : { ...side, exit }) - 1);
    return this.knownSides.get(key);
  }

  private *exit(
    requests: RequestList,
    inner: RequestList,
    rest: RequestList,
  ): Search<number | undefined> {
    const { types } = this;
    const fewer = types.solver.variable();
    types.solver.add([-fewer, ...requests.map((request) => -types.requested[request])]);
    const showsRest = rest.map((request) => types.shown[request]);
    const exit = yield* this.interval([fewer, ...types.fitting(requests), ...showsRest], inner);
    types.solver.add([-fewer]);
    return exit;
  }
}
