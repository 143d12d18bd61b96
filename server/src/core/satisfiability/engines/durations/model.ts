// Turns a candidate in which the formula holds into a witness.

import type { Answer } from '../../../contract/engine.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Problem } from '../../../contract/problem.js';
import { counted } from '../../../kit/wording.js';
import type { Meter, Search } from '../../../contract/work.js';
import { endlessAnswer } from './endless.js';
import type { Inspection } from './refine.js';
import { ZoneTruth } from './truth.js';
import { GREATEST_END } from './zones.js';
import { MOST_BITS, MOST_TIDYING } from './tuning.js';

type Atoms = ReadonlyMap<Formula, readonly Interval[]>;

export function* answerWith(
  problem: Problem,
  inspection: Inspection,
  at: Interval,
  meter: Meter,
): Search<Answer> {
  const subformulas = subformulasOf(problem.formula);
  const hasSame = subformulas.includes(problem.formulas.same);
  const isFinite = problem.order === 'finite';
  if (hasSame && !isFinite) {
    return { verdict: 'unknown', reason: 'the durations and deadlines do not conflict' };
  }
  const atoms = yield* tidied(problem, inspection, at, meter);
  const lanes = [...atoms].flatMap(([atom, intervals]) =>
    atom.kind === 'letter' && intervals.length > 0
      ? [[atom.name, intervals.toSorted((one, two) => one[0] - two[0] || one[1] - two[1])] as const]
      : [],
  );
  const letters = Object.fromEntries(lanes);
  if (!isFinite) return yield* endlessAnswer(problem, letters, at, meter);
  const points = inspection.candidate.universe[GREATEST_END] + 1;
  if (points ** 2 * subformulas.length > MOST_BITS) {
    const reason = `a likely model has ${counted(points, 'point')}, too many to confirm`;
    return { verdict: 'unknown', reason: `${reason}; try a coarser unit of time`, hasRemedy: true };
  }
  const classes = Array.from({ length: points }, (_, point) => point);
  for (const members of inspection.classes.members) {
    for (const member of members) classes[member] = members[0];
  }
  const model = { points, at, letters, smallest: false };
  return { verdict: 'sat', witness: { kind: 'finite', ...model, ...(hasSame && { classes }) } };
}

/** Takes each letter off each interval, unless the formula then fails. */
function* tidied(
  { formula }: Problem,
  { atoms, candidate }: Inspection,
  at: Interval,
  meter: Meter,
): Search<Atoms> {
  const subformulas = subformulasOf(formula);
  if ([...atoms.values()].flat().length * subformulas.length > MOST_TIDYING) return atoms;
  let kept = atoms;
  for (const [atom, intervals] of atoms) {
    if (atom.kind !== 'letter') continue;
    for (const interval of intervals.toReversed()) {
      const others = kept.get(atom)?.filter((other) => other !== interval) ?? [];
      const fewer = new Map(kept).set(atom, others);
      const truth = new ZoneTruth(candidate.universe, fewer, meter);
      yield* truth.evaluate(subformulas);
      if (truth.holds(formula, at)) kept = fewer;
    }
  }
  return kept;
}
