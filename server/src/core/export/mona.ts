// A problem in MONA's weak monadic second-order logic of one successor. A letter is a finite set of
// points, so the translation is exact for homogeneous and local letters on finite orders.

import type { FormulaOf } from '../logic/formula.js';
import { operatorsOf } from '../logic/operators.js';
import { positionsOf } from '../logic/positions.js';
import { lettersOf, signalsOf } from '../logic/traverse.js';
import type { ExplicitState } from '../evidence/witnesses/system/description.js';
import { isWithin } from '../contract/problem.js';
import type { Problem, Semantics, SystemProblem } from '../contract/problem.js';
import { Identifiers, Inexpressible } from './exported.js';
import type { Exported } from './exported.js';
import { infixConnectives } from './infix.js';
import { withSingleTerms } from './sums.js';
import { Translation } from './translation.js';
import type { PointTest, Syntax } from './translation.js';

const connectives = infixConnectives('true', 'false');
const { and, or, not, implies } = connectives;

/** In a finite word the points are 0 .. last. */
function monaSyntax(isFinite: boolean, letters: Identifiers): Syntax {
  let names = 0;
  const fresh = (prefix: string): string => `${prefix}${names++}`;
  const bounded = (variables: readonly string[]): string =>
    and(isFinite ? variables.map((variable) => `${variable} <= last`) : []);
  const hidden = new Map<string, string | undefined>();
  return {
    ...connectives,
    variablePrefix: 'x',
    exists: (variables, body) =>
      `(ex1 ${variables.join(', ')}: ${and([bounded(variables), body])})`,
    forall: (variables, body) =>
      `(all1 ${variables.join(', ')}: ${implies(bounded(variables), body)})`,
    compare: (left, operator, right) => `(${left} ${operator} ${right})`,
    letter: (name, [point]) => `(${point} in ${hidden.get(name) ?? letters.of(name)})`,
    hide(name, body) {
      const [outer, set] = [hidden.get(name), fresh('New')];
      hidden.set(name, set);
      const text = body();
      hidden.set(name, outer);
      return `(ex2 ${set}: ${text})`;
    },
    atLeast: (steps, x, y) => `(${x} + ${steps} <= ${y})`,
    star(piece, x, y, ofCuts) {
      const [cuts, u, v, z] = [fresh('Cuts'), fresh('u'), fresh('v'), fresh('z')];
      const adjacent = and([
        `${x} <= ${u} & ${u} < ${v} & ${v} <= ${y} & ${u} in ${cuts} & ${v} in ${cuts}`,
        `(all1 ${z}: ${u} < ${z} & ${z} < ${v} => ${z} notin ${cuts})`,
      ]);
      const pieces = `(all1 ${u}, ${v}: ${implies(adjacent, piece(u, v))})`;
      const more = ofCuts?.((point) => `(${point} in ${cuts})`) ?? 'true';
      return `(ex2 ${cuts}: ${and([`${x} in ${cuts}`, `${y} in ${cuts}`, pieces, more])})`;
    },
    pattern: (pattern, passes, x, y) => patternRun(pattern, passes, [x, y], fresh),
  };
}

/** A set of points for each position of the automaton: those at which a run is there. */
function patternRun(
  { regex }: FormulaOf<'pattern'>,
  passes: PointTest,
  [x, y]: readonly [string, string],
  fresh: (prefix: string) => string,
): string {
  const { tests, first, last, follow } = positionsOf(regex);
  if (tests.length === 0) return 'false';
  const sets = tests.map(() => fresh('Run'));
  const z = fresh('z');
  const steps = tests.map((test, position) => {
    const goesOn = or([...follow[position]].map((next) => `${z} + 1 in ${sets[next]}`));
    const ends = last.includes(position) ? `${z} = ${y}` : 'false';
    return implies(
      `${z} in ${sets[position]}`,
      and([passes(test, z), or([ends, and([`${z} < ${y}`, goesOn])])]),
    );
  });
  const starts = or(first.map((position) => `${x} in ${sets[position]}`));
  return `(ex2 ${sets.join(', ')}: ${and([starts, `(all1 ${z}: ${and(steps)})`])})`;
}

function program(
  isFinite: boolean,
  sets: readonly string[],
  translation: Translation,
  goal: string,
): string {
  const predicates = translation.definitions.map(
    ({ predicate, parameters, body }) =>
      `pred ${connectives.apply(
        predicate,
        parameters.map((name) => `var1 ${name}`),
      )} = ${body};`,
  );
  const declarations = [...(isFinite ? ['var1 last;'] : []), ...sets.map((set) => `var2 ${set};`)];
  return ['ws1s;', ...declarations, ...predicates, `${goal};`].join('\n');
}

export function toMona(problem: Problem): Exported {
  const isFinite = isWithin('finite', problem.order);
  if (!isFinite && problem.order !== 'naturals') {
    throw new Inexpressible(`MONA has no models over ${problem.order}; try smtlib or tptp.`);
  }
  const letters = new Identifiers('P');
  const valuation = problem.valuation === 'free' ? 'homogeneous' : problem.valuation;
  const translation = new Translation(
    withSingleTerms(problem.formulas, problem.formula, () => false),
    { ...problem, valuation },
    monaSyntax(isFinite, letters),
  );
  const goal = translation.satisfiable();
  const hasNoLetters = letters.byName.size === 0;
  const isExact =
    (problem.order === 'finite' &&
      (valuation === problem.valuation || lettersOf(problem.formula).length === 0)) ||
    (problem.order === 'naturals' && hasNoLetters);
  const text = program(isFinite, [...letters.byName.values()], translation, goal);
  return { text, carries: { sat: 'yes', unsat: isExact ? 'yes' : 'no' } };
}

const INWARD = [
  'B',
  'E',
  'D',
  'Dp',
  'C',
  'star',
  'len',
  'pattern',
  'signal',
  'dur',
  'count',
  'proj',
  'exists',
];

/** The word is a path of the system, so the formula must not look beyond it. */
export function systemToMona(problem: SystemProblem): Exported {
  const { system, formula, formulas, strict } = problem;
  const isInward = operatorsOf(formula).every((operator) => INWARD.includes(operator));
  if (system.kind !== 'explicit' || problem.paths === 'traces' || !isInward) {
    throw new Inexpressible(
      'MONA takes a system that is written state by state, under states or tree, with a formula that looks only inside its path.',
    );
  }
  const letters = new Identifiers('P');
  const semantics: Semantics = {
    order: 'finite',
    strict,
    initially: false,
    valuation: 'homogeneous',
  };
  const violation = withSingleTerms(formulas, formulas.not(formula), () => false);
  const translation = new Translation(violation, semantics, monaSyntax(true, letters));
  const bits = Array.from(
    { length: Math.ceil(Math.log2(system.states.length)) },
    (_, bit) => `Bit${bit}`,
  );
  const isAt = (state: number, point: string): string =>
    and(bits.map((set, bit) => `${point} ${(state >> bit) & 1 ? 'in' : 'notin'} ${set}`));
  const stepFrom = ({ labels, successors }: ExplicitState, state: number): string => {
    const labelled = [...new Set([...lettersOf(formula), ...signalsOf(formula)])].map(
      (name) => `z ${labels.includes(name) ? 'in' : 'notin'} ${letters.of(name)}`,
    );
    const goesOn = or(['z = last', ...successors.map((next) => isAt(next, 'z + 1'))]);
    return implies(isAt(state, 'z'), and([...labelled, goesOn]));
  };
  const goal = and([
    or(system.states.flatMap((state, index) => (state.initial ? [isAt(index, '0')] : []))),
    `(all1 z: ${implies('z <= last', and(system.states.map(stepFrom)))})`,
    strict ? not('(last = 0)') : 'true',
    `(ex1 start: ${and(['start = 0', translation.on(violation, 'start', 'last')])})`,
  ]);
  const text = program(true, [...bits, ...letters.byName.values()], translation, goal);
  return { text, carries: { sat: 'yes', unsat: 'yes' } };
}
