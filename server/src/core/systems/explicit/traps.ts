// Two ways in which a rule on intervals differs from the rule on states that its author may mean.
// Under `strict` it does not see a single state; and a letter holds on a longer path only if every
// state has it, so `p | q` can fail on a path although each of its states has p or q.

import type { SystemProblem } from '../../contract/problem.js';
import type { Remark } from '../../contract/result.js';
import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import type { Relation } from '../../logic/relations.js';
import { conjunctsOf } from '../../logic/traverse.js';
import { counted } from '../../kit/wording.js';
import { Hunt } from './hunt.js';
import type { Terrain } from './hunt.js';
import type { States } from './spaces/space.js';

/** These ask the same of a single state as of a path that ends or starts there. */
const AROUND: readonly Relation[] = ['A', 'Ai', 'L', 'Li', 'G'];
const SUBINTERVALS: readonly Relation[] = ['G', 'B', 'E', 'D', 'Dp'];
const LONGEST_NAME = 200;

/** The parts that connectives join. */
function atomsOf(formula: Formula): Formula[] {
  const parts = new Set([formula]);
  const atoms: Formula[] = [];
  for (const part of parts) {
    if (part.kind === 'not') parts.add(part.body);
    else if (part.kind === 'and') for (const operand of part.operands) parts.add(operand);
    else if (part.kind === 'iff') parts.add(part.left).add(part.right);
    else atoms.push(part);
  }
  return atoms;
}

const isLetter = ({ kind }: Formula): boolean => kind === 'letter';

/** What a rule `[R] !f` forbids. */
function forbiddenBy(rule: Formula, relations: readonly Relation[]): Formula | undefined {
  if (rule.kind !== 'not' || rule.body.kind !== 'diamond' || rule.body.delta) return undefined;
  return relations.includes(rule.body.relation) ? rule.body.body : undefined;
}

/** For rules that all hold under `strict`. */
export function* overlookedState(
  problem: SystemProblem,
  terrain: Terrain,
  states: States,
): Search<Remark | undefined> {
  const { formulas } = problem;
  const offences = conjunctsOf(problem.formula).flatMap((rule) => {
    const offence = forbiddenBy(rule, ['G']);
    const atoms = offence ? atomsOf(offence) : [];
    const fitsState = (atom: Formula): boolean =>
      isLetter(atom) || (atom.kind === 'diamond' && AROUND.includes(atom.relation) && !atom.delta);
    return offence && atoms.some(isLetter) && atoms.every(fitsState) ? [offence] : [];
  });
  if (!problem.strict || offences.length === 0) return undefined;
  const hunt = new Hunt({ ...problem, strict: false, initially: false }, terrain);
  for (const offence of offences) {
    const { sighting } = yield* hunt.pathEndingIn(formulas.and([formulas.point, offence]), 0);
    if (!sighting) continue;
    const at = Math.min(sighting.from, sighting.states.length - 1);
    const name = states.nameOf(sighting.states[at]);
    const shown = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
    const when = at === 0 ? 'is initial' : `is reached in ${counted(at, 'step')}`;
    const message = `The state (${shown}), which ${when}, breaks the rule. The check does not see it, as a strict interval has two states or more. Write 'with nonstrict', or state an invariant with 'keeps'.`;
    return { code: 'single-state', message };
  }
  return undefined;
}

/** For a rule that fails, in a terrain that has the whole system. */
export function* keptByEachState(
  problem: SystemProblem,
  terrain: Terrain,
  rule: Formula,
): Search<Remark | undefined> {
  const { formulas } = problem;
  const offence = forbiddenBy(rule, SUBINTERVALS) ?? formulas.not(rule);
  if (!atomsOf(offence).every(isLetter)) return undefined;
  const hunt = new Hunt({ ...problem, paths: 'states', strict: false, initially: false }, terrain);
  const { sighting, doubt } = yield* hunt.pathEndingIn(formulas.and([formulas.point, offence]), 0);
  if (sighting || doubt !== undefined) return undefined;
  const message =
    "Every single state meets this condition. It fails only on a longer path, where a letter holds only if all its states have it. To ask it of each state, write 'keeps'.";
  return { code: 'state-invariant', message };
}
