// Turns a candidate in which the formula holds into a witness.

import type { Answer } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { confirm } from '../../../evidence/witnesses/confirm.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { modelOfWord } from '../../../evidence/witnesses/finite/witness.js';
import type { FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import type {
  OpenBounds,
  RepeatingWitness,
} from '../../../evidence/witnesses/repeating/witness.js';
import type { SparseWitness } from '../../../evidence/witnesses/sparse/witness.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { PlacedCandidate } from './candidate.js';
import type { Period } from './loop.js';
import { patchesOf, tidied } from './tidy.js';
import type { Patches } from './tidy.js';
import { MOST_DENSE_POINTS } from './tuning.js';
import {
  cornersOf,
  GREATEST_END,
  GREATEST_START,
  LEAST_END,
  LEAST_LENGTH,
  LEAST_START,
} from './zones.js';
import type { Zone } from './zones.js';

/** By name. A run of a signal has the points from its start to before its end. */
interface Happenings {
  readonly letters: Lanes<Interval>;
  readonly regions: Lanes<Zone>;
  readonly signals: Lanes<Interval>;
}

type Lanes<T> = readonly (readonly [name: string, items: readonly T[]])[];

const UNCONFIRMED: Answer = {
  verdict: 'unknown',
  reason: 'a likely model has too many events to confirm',
};

/** `asked` is the problem as it was given, and `formula` its prepared form. */
export function* answerWith(
  asked: Problem,
  formula: Formula,
  candidate: PlacedCandidate,
  at: Interval,
  meter: Meter,
): Search<Answer> {
  const hasSame = subformulasOf(formula).includes(asked.formulas.same);
  if (hasSame && asked.order !== 'finite') {
    return { verdict: 'unknown', reason: 'the durations and deadlines do not conflict' };
  }
  // Under `homogeneous` a signal is also read at the last point, which starts no zone.
  const isRaw = asked.valuation === 'homogeneous' || candidate.loop !== undefined;
  const patches = isRaw
    ? undefined
    : yield* tidied(formula, at, candidate, patchesOf(candidate), meter);
  const happenings = happeningsOf(candidate, patches);
  if (asked.order !== 'finite') {
    const zones = happenings.regions.flatMap(([, all]) => all);
    if (zones.some((zone) => zone[LEAST_START] === -Infinity)) return UNCONFIRMED;
    const { loop } = candidate;
    // A signal may be held into the first turn from before it, and into the second from the first.
    const start = loop ? loop.start + (happenings.signals.length > 0 ? loop.period : 0) : 0;
    const witness = repeatingWitness(asked, happenings, at, loop && { start, period: loop.period });
    // A loop is only trusted on a few turns, and how much the evaluator must read shows as it reads.
    const { status } = confirm(witness, asked);
    const isWrong = status === 'rejected' && loop !== undefined;
    return isWrong || status === 'unreadable' ? UNCONFIRMED : { verdict: 'sat', witness };
  }
  const points = candidate.universe[GREATEST_END] + 1;
  const classes = hasSame ? candidate.classes.members : undefined;
  const witness =
    points <= MOST_DENSE_POINTS
      ? finiteWitness(asked, happenings, points, at, classes)
      : sparseWitness(happenings, points, at, classes);
  return { verdict: 'sat', witness };
}

/** The candidate up to the end of a period, which then repeats. Nothing says that it is a model. */
export function foldedWitness(
  problem: Problem,
  candidate: PlacedCandidate,
  at: Interval,
  loop: Period,
): RepeatingWitness {
  return repeatingWitness(problem, happeningsOf(candidate), at, loop);
}

function happeningsOf(candidate: PlacedCandidate, tidy?: Patches): Happenings {
  const patches = tidy ?? patchesOf(candidate);
  const atoms = [...patches.keys()].filter((atom) => 'name' in atom);
  const lanes = <T>(itemsOf: (atom: Formula, zones: readonly Zone[]) => readonly T[]): Lanes<T> =>
    atoms
      .map((atom) => [atom.name, itemsOf(atom, patches.get(atom) ?? [])] as const)
      .filter(([, items]) => items.length > 0);
  const isSingle = (zone: Zone): boolean =>
    zone[LEAST_START] === zone[GREATEST_START] && zone[LEAST_END] === zone[GREATEST_END];
  const runsOf = (signal: Formula, zones: readonly Zone[]): Interval[] =>
    !tidy
      ? candidate.runsOf(signal)
      : zones.map((zone) => [zone[LEAST_START], zone[GREATEST_START]]);
  return {
    letters: lanes(({ kind }, zones) =>
      (kind === 'letter' ? zones.filter(isSingle) : [])
        .map((zone): Interval => [zone[LEAST_START], zone[LEAST_END]])
        .sort(byStart),
    ),
    regions: lanes(({ kind }, zones) =>
      zones.filter((zone) => kind === 'letter' && !isSingle(zone)),
    ),
    signals: lanes((atom, zones) =>
      (atom.kind === 'signal' ? runsOf(atom, zones) : [])
        .map(([first, last]): Interval => [first, last + 1])
        .sort(byStart),
    ),
  };
}

function byStart(one: Interval, other: Interval): number {
  return one[0] - other[0] || one[1] - other[1];
}

function tableOf<From, To>(
  lanes: Lanes<From>,
  map: (items: readonly From[]) => readonly To[],
): Record<string, readonly To[]> {
  const mapped = lanes.map(([name, items]) => [name, map(items)] as const);
  return Object.fromEntries(mapped.filter(([, items]) => items.length > 0));
}

function cutAt(end: number): (runs: readonly Interval[]) => Interval[] {
  return (runs) => runs.filter(([x]) => x < end).map(([x, y]) => [x, Math.min(y, end)]);
}

function finiteWitness(
  problem: Problem,
  { letters, regions, signals }: Happenings,
  points: number,
  at: Interval,
  members?: readonly (readonly number[])[],
): FiniteWitness {
  const all = new Map(letters);
  for (const [name, zones] of regions) {
    const cells = zones.flatMap((zone) => cornersOf(zone, Infinity));
    all.set(name, [...(all.get(name) ?? []), ...cells].sort(byStart));
  }
  const classes = Array.from({ length: points }, (_, point) => point);
  const word = classes.map((point) =>
    signals.flatMap(([name, runs]) =>
      runs.some(([x, y]) => x <= point && point < y) ? [name] : [],
    ),
  );
  for (const ofClass of members ?? []) for (const member of ofClass) classes[member] = ofClass[0];
  const model =
    problem.valuation === 'free'
      ? { points, letters: Object.fromEntries(all), ...(signals.length > 0 && { word }) }
      : modelOfWord(word, problem);
  return { kind: 'finite', ...model, at, smallest: false, ...(members && { classes }) };
}

function sparseWitness(
  { letters, regions, signals }: Happenings,
  points: number,
  at: Interval,
  members?: readonly (readonly number[])[],
): SparseWitness {
  const same = members?.flatMap(([first, ...rest]) => rest.map((one): Interval => [first, one]));
  return {
    kind: 'sparse',
    points,
    at,
    letters: Object.fromEntries(letters),
    smallest: false,
    ...(regions.length > 0 && {
      regions: tableOf(regions, (zones) =>
        zones.map(([x0, x1, y0, y1, least, greatest]) => ({
          start: [x0, x1] as const,
          end: [y0, y1] as const,
          length: [least, greatest] as const,
        })),
      ),
    }),
    ...(signals.length > 0 && { signals: tableOf(signals, cutAt(points)) }),
    ...(same && { same }),
  };
}

/** Without a loop, nothing changes after the last event: a period of one step. */
function repeatingWitness(
  { order }: Problem,
  { letters, regions, signals }: Happenings,
  at: Interval,
  loop?: Period,
): RepeatingWitness {
  const ends = [at, ...[...letters, ...signals].flatMap(([, all]) => all)].flat();
  const bounds = regions.flatMap(([, zones]) => zones.map((zone) => zone[LEAST_START]));
  const times = [...ends, ...bounds].filter(Number.isFinite);
  const endlessPast = order === 'integers';
  // In the endless past a signal is as it is at 0, so 0 has to lie before its first change.
  const earliest = times.reduce((least, time) => Math.min(least, time), loop?.start ?? Infinity);
  const zero = endlessPast ? earliest - Number(signals.length > 0) : 0;
  const period = loop?.period ?? 1;
  const start = loop?.start ?? times.reduce((most, time) => Math.max(most, time)) + 1;
  const moved = ([x, y]: Interval): Interval => [Math.max(0, x - zero), y - zero];
  const open = (zone: Zone, side: number): OpenBounds => {
    const [least, greatest] =
      side === LEAST_LENGTH ? [zone[side], zone[side + 1]] : moved([zone[side], zone[side + 1]]);
    return [least, greatest === Infinity ? null : greatest];
  };
  return {
    kind: 'repeating',
    loopStart: start - zero,
    period,
    endlessPast,
    at: moved(at),
    letters: tableOf(letters, (all) => all.filter(([x]) => x < start + period).map(moved)),
    ...(regions.length > 0 && {
      regions: tableOf(regions, (zones) =>
        zones.map((zone) => ({
          start: open(zone, LEAST_START),
          end: open(zone, LEAST_END),
          length: open(zone, LEAST_LENGTH),
        })),
      ),
    }),
    ...(signals.length > 0 && {
      signals: tableOf(signals, (runs) => cutAt(start + period)(runs).map(moved)),
    }),
  };
}
