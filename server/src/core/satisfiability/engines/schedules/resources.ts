// Resources: those that a conjunct states, and those that rules on pairs of activities amount to.

import type { Formula } from '../../../logic/formula.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import type { Condition, Conditions, Point } from './conditions.js';
import type { Span, Translation } from './translation.js';

export interface Use {
  readonly span: Span;
  readonly demand: number;
  /** When it holds nothing: it does not happen, or takes no step. */
  readonly isIdle: Condition;
}

export interface Resource {
  readonly capacity: number;
  readonly uses: readonly Use[];
}

/** Reads `[G] (!point -> k * cover(a) + ... <= capacity)`. Unknown occurrences are left out. */
export function resourceIn(
  conjunct: Formula,
  translation: Translation,
  strict: boolean,
): Resource | undefined {
  if (conjunct.kind !== 'not' || conjunct.body.kind !== 'diamond') return undefined;
  const parts = conjunctsOf(conjunct.body.body);
  const rest = parts.filter((part) => part.kind !== 'not' || part.body.kind !== 'point');
  const isOnSteps = conjunct.body.relation === 'G' && (strict || rest.length < parts.length);
  if (!isOnSteps || rest.length !== 1 || rest[0].kind !== 'amount') return undefined;
  const { conditions } = translation;
  const uses: Use[] = [];
  for (const { factor, measure, of } of rest[0].terms) {
    if (factor < 0 || measure !== 'cover' || of.kind !== 'letter') return undefined;
    const { spans, areAll } = translation.occurrencesOf(of.name);
    if (spans.length > 1) return undefined;
    translation.isExact &&= areAll;
    for (const span of spans) {
      const isBusy = conditions.and([translation.isInterval(span), conditions.before(...span, 1)]);
      uses.push({ span, demand: factor, isIdle: conditions.not(isBusy) });
    }
  }
  return { capacity: rest[0].atLeast - 1, uses };
}

/** Intervals that overlap in pairs all share a step, so one of them must end before another starts. */
export function notAllAtOnce(conditions: Conditions, uses: readonly Use[]): Condition {
  const apart = uses.flatMap((one) =>
    uses.flatMap((other) => (one === other ? [] : conditions.before(one.span[1], other.span[0]))),
  );
  return conditions.or([...uses.map(({ isIdle }) => isIdle), ...apart]);
}

/** The uses that are too much alone or with one other. */
export function clashingPairs({ capacity, uses }: Resource): Use[][] {
  return uses.flatMap((one, index) => {
    if (one.demand > capacity) return [[one]];
    const rivals = uses.slice(0, index).filter((other) => one.demand + other.demand > capacity);
    return rivals.map((other) => [other, one]);
  });
}

/** For each start at which the resource is overdrawn, a least set of uses that overdraws it. */
export function overdrafts(
  { capacity, uses }: Resource,
  timeOf: (point: Point) => number,
  happens: (use: Use) => boolean,
): Use[][] {
  const found: Use[][] = [];
  let running: Use[] = [];
  for (const use of uses.filter(happens).sort((a, b) => timeOf(a.span[0]) - timeOf(b.span[0]))) {
    running = running.filter(({ span }) => timeOf(span[1]) > timeOf(use.span[0]));
    const culprits = [use];
    let demand = use.demand;
    for (const other of running.toSorted((a, b) => b.demand - a.demand)) {
      if (demand > capacity) break;
      culprits.push(other);
      demand += other.demand;
    }
    running.push(use);
    if (demand > capacity) found.push(culprits);
  }
  return found;
}

/** Sets of three or more spans of which the choices keep any two apart, found greedily. */
export function impliedMachines(
  conditions: Conditions,
  choices: readonly Condition[],
  spans: readonly Span[],
): Resource[] {
  const startingAt = new Map(spans.map((span) => [span[0], span]));
  const apart = new Map(spans.map((span) => [span, new Set<Span>()]));
  for (const choice of choices) {
    if (choice.kind !== 'or' || choice.operands.length !== 2) continue;
    const [first, second] = choice.operands;
    if (first.kind !== 'bound' || second.kind !== 'bound') continue;
    const [one, other] = [startingAt.get(first.from), startingAt.get(second.from)];
    if (!one || !other || first.to !== other[1] || second.to !== one[1]) continue;
    if (first.most > 0 || second.most > 0) continue;
    apart.get(one)?.add(other);
    apart.get(other)?.add(one);
  }
  const machines: Resource[] = [];
  const uncovered = new Map([...apart].map(([span, others]) => [span, new Set(others)]));
  for (const [span, others] of uncovered) {
    for (const other of others) {
      const clique = [span, other];
      for (const third of apart.get(span) ?? []) {
        if (clique.every((member) => apart.get(member)?.has(third))) clique.push(third);
      }
      for (const one of clique) for (const two of clique) uncovered.get(one)?.delete(two);
      const uses = clique.map((member) => ({ span: member, demand: 1, isIdle: conditions.false }));
      if (uses.length > 2) machines.push({ capacity: 1, uses });
    }
  }
  return machines;
}
