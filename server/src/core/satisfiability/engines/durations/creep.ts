// Notices a search that advances one step in each round, and makes it leap. A letter that is being
// spread over a stretch becomes held. For a signal, the ends of the run get names.

import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { atMost } from '../../../logic/trivial-sums.js';
import type { PlacedCandidate, Sample } from './candidate.js';
import { keyOf, rewritesPast, shifted } from './grounding.js';
import type { DurationGrounding, EndpointTerms, OffsetPoint, PlacedFormula } from './grounding.js';
import type { Holding } from './held.js';
import { vocabularyOf } from './naming.js';
import type { ZoneQuantifier } from './quantifiers.js';
import { isGlobal, startsOfStretches } from './stretches.js';
import { atomOf } from './truth.js';
import { CREEP, MOST_SIGNALS_LOOKED_BACK } from './tuning.js';

/** The samples at which a row of `length` ends, each of which lies `by` after the one before. */
function endsOfRows(
  samples: readonly Sample[],
  length: number,
  by: readonly [number, number],
): Sample[] {
  if (samples.length < length) return [];
  const known = new Set(samples.map(({ x, y }) => keyOf([x, y])));
  const has = ({ x, y }: Sample, steps: number): boolean =>
    known.has(keyOf([shifted(x, steps * by[0]), shifted(y, steps * by[1])]));
  return samples.filter((sample) => {
    for (let back = 1; back < length; back++) if (!has(sample, -back)) return false;
    return !has(sample, 1);
  });
}

/** The candidate's own table of held letters, unless there is a new one. */
export function withSpreadingLetters(candidate: PlacedCandidate): ReadonlyMap<Formula, Holding> {
  let held = candidate.heldLetters;
  for (const letter of candidate.asserted.keys()) {
    if (letter.kind !== 'letter' || held.get(letter) === 'lengths') continue;
    const samples = candidate.assertionsOf(letter);
    const spreads = (by: readonly [number, number]): boolean =>
      endsOfRows(samples, CREEP.letters, by).length > 0;
    if (spreads([0, 1]) || spreads([1, 0])) held = new Map(held).set(letter, 'lengths');
    else if (!held.has(letter) && spreads([1, 1])) held = new Map(held).set(letter, 'starts');
  }
  return held;
}

/** Steps can be counted, so a run that does not last for ever has a first and a last point. */
export function nameEndsOfRuns(candidate: PlacedCandidate, grounding: DurationGrounding): void {
  for (const table of [candidate.asserted, candidate.denied]) {
    for (const [signal, byPlace] of table) {
      if (signal.kind !== 'signal') continue;
      const samples = [...byPlace.values()].filter(({ shift }) => shift === 0);
      for (const { source, x } of endsOfRows(samples, CREEP.signals, [1, 1])) {
        const isAtStart = source.x === x;
        // Signals that exclude each other creep together, and one lemma serves them all.
        const offsets = samples.filter((one) => one.x.point === x.point).length;
        const hasGrown = offsets >= (grounding.creeping.get(x.point) ?? 0) + CREEP.signals;
        if (!isAtStart || source.lemmas || !hasGrown) continue;
        grounding.creeping.set(x.point, offsets);
        for (const side of ['first', 'last'] as const) nameEndOfRun(source, side, grounding);
      }
    }
  }
}

/** `source` reads a signal. Returns the point at which the signal has just changed. */
function nameEndOfRun(
  source: PlacedFormula,
  side: 'first' | 'last',
  grounding: DurationGrounding,
): OffsetPoint {
  const { x, formula } = source;
  const y = shifted(x, grounding.shortest);
  const outside = grounding.isInterval(x, y).map((condition) => -condition);
  const ways = waysToEnd(grounding, formula, side).map((way) => grounding.obligation(way, x, y));
  // The candidate always has such a point, so the lemma would never fail and be mended.
  const [named] = ways;
  if (!named.witness) grounding.addWitness(named, named.quantifier as ZoneQuantifier);
  grounding.addLemma(source, side, ways, outside);
  const { u, v } = named.witness as EndpointTerms;
  const edge = side === 'first' ? u : shifted(v, 1 - grounding.shortest);
  const signal = atomOf(formula);
  grounding.edges.set(signal, [...(grounding.edges.get(signal) ?? []), edge]);
  return edge;
}

/**
 * A stretch that rules about changes forbid can be moved behind every change that has been placed.
 * So the rules are applied at its start, and at the start of each run that is under way there.
 */
export function lookBackFromStretch(
  candidate: PlacedCandidate,
  grounding: DurationGrounding,
): void {
  const start = startsOfStretches(candidate.outright).at(1);
  if (!start) return;
  const rules = [...candidate.relied].filter((box) => box.kind === 'every' && isGlobal(box));
  const signalsIn = (box: PlacedFormula): readonly Formula[] =>
    vocabularyOf(atomOf(box.formula)).signals;
  const signals = new Set(
    rules.filter((box) => subformulasOf(box.formula).some(rewritesPast)).flatMap(signalsIn),
  );
  const apply = (signal: Formula, x: OffsetPoint): void => {
    for (const box of rules.filter((one) => signalsIn(one).includes(signal))) {
      const y = shifted(x, grounding.shortest);
      const isNew = box.instances.every(({ ends }) => keyOf([ends.u, ends.v]) !== keyOf([x, y]));
      if (isNew) grounding.addInstance(box, box.quantifier as ZoneQuantifier, x, y);
    }
  };
  for (const signal of [...signals].slice(0, MOST_SIGNALS_LOOKED_BACK)) {
    const source = grounding.obligation(signal, start, shifted(start, grounding.shortest));
    if (source.lemmas?.has('first')) continue;
    apply(signal, start);
    apply(signal, nameEndOfRun(source, 'first', grounding));
  }
}

/** On a shortest interval: the run that holds its start has such an end, or else has none. */
function waysToEnd(
  { problem, shortest }: DurationGrounding,
  value: Formula,
  side: 'first' | 'last',
): Formula[] {
  const { formulas, order } = problem;
  const every = (conditions: Parameters<typeof formulas.placed>[1], body: Formula): Formula =>
    formulas.not(formulas.placed('G', conditions, formulas.not(body)));
  const at = (end: 'x' | 'y', steps: number): ReturnType<typeof atMost>[] => [
    atMost('u', end, steps),
    atMost(end, 'u', -steps),
  ];
  const throughout = every([atMost('x', 'u'), atMost('u', 'y', -shortest)], value);
  const beyond = every(side === 'first' ? at('x', -1) : at('y', 1 - shortest), formulas.not(value));
  const fixed =
    side === 'first' ? [atMost('v', 'y'), atMost('y', 'v'), atMost('u', 'x')] : at('x', 0);
  const ended = formulas.placed('G', fixed, formulas.and([throughout, beyond]));
  const isBounded = side === 'first' ? order !== 'integers' : order === 'finite';
  if (isBounded) return [ended];
  return [ended, every([side === 'first' ? atMost('u', 'x') : atMost('x', 'u')], value)];
}
