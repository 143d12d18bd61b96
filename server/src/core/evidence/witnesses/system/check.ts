// Confirms a counterexample, trusting nothing in it: that it is a path of the system with the right
// labels, actions and changes, and that the formula is false on it. Of a track under `traces` it
// confirms that every trace from it breaks the formula; that there is one is the engine's word.

import { canRead, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula } from '../../../logic/formula.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import type { SystemProblem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { CONFIRMED, rejected, UNREADABLE } from '../confirmation.js';
import type { Confirmation } from '../confirmation.js';
import type { SystemDescription } from './description.js';
import { starvedBy } from './fairness.js';
import { kripkeOf } from './kripke.js';
import type { NamedKripke } from './kripke.js';
import { settledOnPrefix } from './prefix.js';
import { follow, namesOf, PathTruth } from './truth.js';
import type { LassoWitness, TrackWitness } from './witness.js';

type Path = TrackWitness | LassoWitness;

function sameLabels(claimed: readonly string[], real: readonly string[]): boolean {
  if (claimed === real) return true;
  const [first, second] = [new Set(claimed), new Set(real)];
  return first.size === second.size && claimed.every((label) => second.has(label));
}

/** What is wrong with a path, if anything. */
function* flawOf(
  system: SystemDescription,
  kripke: NamedKripke,
  path: Path,
  mustBeInitial: boolean,
  meter: Meter,
): Search<string | undefined> {
  const { length } = namesOf(path);
  if (length === 0 || path.steps.length !== length) return 'its states and steps do not match';
  const states = yield* follow(kripke, path, meter);
  if (states.length < length) return `the system has no step to its position ${states.length}`;
  if (mustBeInitial && !kripke.isInitial(states[0])) return 'it does not start in an initial state';
  for (const [position, state] of states.entries()) {
    if (!sameLabels(path.steps[position].labels, kripke.labels(state))) {
      return `the labels at its position ${position} are wrong`;
    }
    if (meter.spend(0.5)) yield;
  }
  const [from, to] = path.focus ?? [0, 0];
  if (!(from >= 0 && from <= to && to < length)) return 'its focus is no part of it';
  if (path.kind === 'track') return undefined;
  const closing = path.closing ?? { labels: [] };
  const reentry = kripke.enter(path.loop[0], closing, states[length - 1]);
  const isClosed = reentry !== undefined && reentry === states[path.prefix.length];
  if (!isClosed) return 'its loop does not close';
  if (system.kind === 'explicit') return undefined;
  const loop = states.slice(path.prefix.length).map((state) => kripke.valuesOf(state));
  const starved = starvedBy(system, path, loop);
  return starved && `its loop is not fair to ${starved}`;
}

function* isBroken(
  rule: Formula,
  witness: Path,
  truth: PathTruth,
  { formulas, strict, initially, paths }: SystemProblem,
  meter: Meter,
): Search<boolean | undefined> {
  let breach = formulas.not(rule);
  if (paths !== 'traces') return yield* truth.of(breach, [0, witness.steps.length - 1], meter);
  if (witness.kind === 'track') breach = settledOnPrefix(formulas, breach);
  if (!initially) return yield* truth.fromStart(breach, meter);
  return yield* truth.of(breach, [0, Number(strict)], meter);
}

const PATH_READER: Reader = {
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'same',
    'pattern',
    'signal',
    'endpoints',
    'dur',
    'count',
    'proj',
    'exists',
  ],
};

/** `suspect` is the conjunct of the formula to try first. `UNREADABLE` means out of reach. */
export function* confirmCounterexample(
  witness: Path,
  problem: SystemProblem,
  meter: Meter,
  suspect?: Formula,
): Search<Confirmation> {
  const { paths, strict, formula, system } = problem;
  if (!canRead(PATH_READER, formula)) return UNREADABLE;
  const fits =
    witness.kind === 'lasso'
      ? paths === 'traces'
      : paths !== 'traces' || system.kind === 'variables';
  if (!fits) {
    return rejected(`a ${witness.kind} is no counterexample under the semantics ${paths}`);
  }
  if (witness.kind === 'track' && strict && witness.states.length < 2) {
    return rejected('a strict path has two states or more');
  }
  const kripke = kripkeOf(system);
  let flaw = yield* flawOf(system, kripke, witness, true, meter);
  if (witness.kind === 'track' && witness.explanation) {
    flaw ??= yield* flawOf(system, kripke, witness.explanation, paths !== 'states', meter);
  }
  if (flaw !== undefined) return rejected(flaw);

  const truth = new PathTruth(witness, problem);
  const rules = conjunctsOf(formula);
  let outcome = rejected('the formula holds on it');
  for (const rule of new Set([...rules.filter((one) => one === suspect), ...rules])) {
    const broken = yield* isBroken(rule, witness, truth, problem, meter);
    if (broken) return CONFIRMED;
    if (broken === undefined) outcome = UNREADABLE;
  }
  return outcome;
}
