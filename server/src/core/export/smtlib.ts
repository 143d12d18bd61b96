// A satisfiability problem in SMT-LIB, for z3 and cvc5. Points are numbers where the order is one of
// numbers. Elsewhere they are a free sort with axioms, on which the solvers find finite models.

import { operatorsOf } from '../logic/operators.js';
import { signalsOf, subformulasOf } from '../logic/traverse.js';
import type { Problem } from '../contract/problem.js';
import { carriedByAxioms, equivalenceAxioms, orderAxioms } from './axioms.js';
import { Identifiers } from './exported.js';
import type { Exported } from './exported.js';
import { isOfDurations, withSingleTerms } from './sums.js';
import { Translation } from './translation.js';
import type { Syntax } from './translation.js';

type Sort = 'Int' | 'Real' | 'Point';

/** Longer lengths are better said by arithmetic than by that many named points. */
const LONGEST_BY_ORDER = 3;

function sortOf({ order, formula }: Problem): Sort {
  // No solver for linear arithmetic tells the rationals from the reals.
  if (order === 'rationals' || order === 'reals') return 'Real';
  if (order === 'naturals' || order === 'integers') return 'Int';
  const counts = subformulasOf(formula).some(
    (part) =>
      (part.kind === 'length' && part.steps > LONGEST_BY_ORDER) ||
      (part.kind === 'diamond' && part.delta) ||
      (part.kind === 'placed' &&
        part.conditions.some(({ offset }) => Math.abs(offset) > LONGEST_BY_ORDER)) ||
      (part.kind === 'amount' && isOfDurations(part)),
  );
  return order === 'finite' && counts ? 'Int' : 'Point';
}

function call(name: string, ...operands: readonly string[]): string {
  return operands.length > 0 ? `(${name} ${operands.join(' ')})` : name;
}

function joined(operator: string, parts: readonly string[], neutral: string): string {
  const needed = parts.filter((part) => part !== neutral);
  return needed.length > 1 ? `(${operator} ${needed.join(' ')})` : (needed[0] ?? neutral);
}

function numeral(value: number): string {
  return value < 0 ? `(- ${-value})` : String(value);
}

function bindings(variables: readonly string[], sort: Sort): string {
  return `(${variables.map((variable) => `(${variable} ${sort})`).join(' ')})`;
}

/** For each condition whose duration is asked: the axiom of the function that adds it up. */
type Totals = Map<string, string>;

function smtSyntax({ order }: Problem, sort: Sort, letters: Identifiers, totals: Totals): Syntax {
  const and = (parts: readonly string[]): string => joined('and', parts, 'true');
  const isPoint = (variable: string): string => {
    if (sort !== 'Int' || order === 'integers') return 'true';
    return and([`(<= 0 ${variable})`, order === 'finite' ? `(<= ${variable} last)` : 'true']);
  };
  const common: Syntax = {
    variablePrefix: 'x',
    and,
    not: (body) => call('not', body),
    or: (parts) => joined('or', parts, 'false'),
    implies: (premise, conclusion) => call('=>', premise, conclusion),
    iff: (left, right) => call('=', left, right),
    exists: (variables, body) =>
      call('exists', bindings(variables, sort), and([...variables.map(isPoint), body])),
    forall(variables, body) {
      const guard = and(variables.map(isPoint));
      return call(
        'forall',
        bindings(variables, sort),
        guard === 'true' ? body : call('=>', guard, body),
      );
    },
    compare(left, operator, right) {
      if (sort !== 'Point' || operator === '=') return call(operator, left, right);
      const less = call('less', left, right);
      return operator === '<' ? less : call('or', less, call('=', left, right));
    },
    apply: (predicate, variables) => call(predicate, ...variables),
    letter: (name, variables) => call(letters.of(name), ...variables),
  };
  if (sort !== 'Int') return common;
  return {
    ...common,
    atLeast: (steps, x, y) => `(>= (- ${y} ${x}) ${steps})`,
    sum({ terms, atLeast }, on, x, y) {
      const summands = terms.map(({ factor, of }) => {
        const total = `total${of.id}`;
        if (of.kind !== 'true' && !totals.has(total)) {
          const [u, v] = [`${total}u`, `${total}v`];
          const grows = `(= (${total} ${v}) (+ (${total} ${u}) (ite ${on(of)(u, v)} 1 0)))`;
          totals.set(total, common.forall([u, v], call('=>', `(= ${v} (+ ${u} 1))`, grows)));
        }
        const duration =
          of.kind === 'true' ? call('-', y, x) : `(- (${total} ${y}) (${total} ${x}))`;
        return call('*', numeral(factor), duration);
      });
      return call('>=', joined('+', summands, '0'), numeral(atLeast));
    },
    delta({ min, max }, { x, y, u, v }) {
      const difference = `(- (- ${v} ${u}) (- ${y} ${x}))`;
      return and([
        min === undefined ? 'true' : call('>=', difference, numeral(min)),
        max === undefined ? 'true' : call('<=', difference, numeral(max)),
      ]);
    },
  };
}

export function toSmtlib(problem: Problem): Exported {
  const sort = sortOf(problem);
  const letters = new Identifiers('p');
  const totals: Totals = new Map();
  const syntax = smtSyntax(problem, sort, letters, totals);
  const formula = withSingleTerms(problem.formulas, problem.formula, isOfDurations);
  const signals = new Set(signalsOf(formula));
  const translation = new Translation(formula, problem, syntax);
  const goal = translation.satisfiable();
  const axioms = [
    ...(sort === 'Point' ? orderAxioms(problem.order, syntax) : []),
    ...equivalenceAxioms(problem, syntax),
  ];
  const binary = (name: string): string => `(declare-fun ${name} (${sort} ${sort}) Bool)`;
  const unary = (name: string): string => `(declare-fun ${name} (${sort}) Bool)`;
  const lines = [
    `(set-logic ${{ Point: 'UF', Int: 'UFLIA', Real: 'UFLRA' }[sort]})`,
    ...(sort === 'Point' ? ['(declare-sort Point 0)', binary('less')] : []),
    ...(sort === 'Int' && problem.order === 'finite' ? ['(declare-const last Int)'] : []),
    ...(operatorsOf(problem.formula).includes('same') ? [binary('same')] : []),
    ...[...letters.byName].map(([name, identifier]) =>
      (problem.valuation === 'free' && !signals.has(name) ? binary : unary)(identifier),
    ),
    ...[...totals.keys()].map((total) => `(declare-fun ${total} (Int) Int)`),
    ...axioms.map(([name, axiom]) => `(assert ${axiom}) ; ${name}`),
    ...translation.definitions.map(
      ({ predicate, parameters, body }) =>
        `(define-fun ${predicate} ${bindings(parameters, sort)} Bool ${body})`,
    ),
    ...[...totals.values()].map((axiom) => `(assert ${axiom})`),
    `(assert ${goal})`,
    '(check-sat)',
  ];
  const carries =
    sort === 'Point' ? carriedByAxioms(problem.order) : ({ sat: 'yes', unsat: 'yes' } as const);
  return { text: lines.join('\n'), carries };
}
