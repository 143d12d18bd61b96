// A satisfiability problem in SMT-LIB, for z3 and cvc5. Points are numbers where the order is one of
// numbers. Elsewhere they are a free sort with axioms, on which the solvers find finite models.

import { operatorsOf } from '../logic/operators.js';
import { subformulasOf } from '../logic/traverse.js';
import type { Problem } from '../contract/problem.js';
import { carriedByAxioms, equivalenceAxioms, orderAxioms } from './axioms.js';
import { Identifiers } from './exported.js';
import type { Exported } from './exported.js';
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
      (part.kind === 'diamond' && part.delta),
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

function smtSyntax({ order }: Problem, sort: Sort, letters: Identifiers): Syntax {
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
  const syntax = smtSyntax(problem, sort, letters);
  const translation = new Translation(problem.formula, problem, syntax);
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
    ...[...letters.byName.values()].map(problem.valuation === 'free' ? binary : unary),
    ...axioms.map(([name, formula]) => `(assert ${formula}) ; ${name}`),
    ...translation.definitions.map(
      ({ predicate, parameters, body }) =>
        `(define-fun ${predicate} ${bindings(parameters, sort)} Bool ${body})`,
    ),
    `(assert ${goal})`,
    '(check-sat)',
  ];
  const carries =
    sort === 'Point' ? carriedByAxioms(problem.order) : ({ sat: 'yes', unsat: 'yes' } as const);
  return { text: lines.join('\n'), carries };
}
