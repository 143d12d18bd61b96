// A satisfiability problem in TPTP's first-order form, for provers such as E and SPASS.

import { NEGATIVE, POSITIVE } from '../logic/traverse.js';
import type { Problem } from '../contract/problem.js';
import { carriedByAxioms, equivalenceAxioms, orderAxioms } from './axioms.js';
import type { Axiom } from './axioms.js';
import { Identifiers } from './exported.js';
import type { Exported } from './exported.js';
import { infixConnectives } from './infix.js';
import { withSingleTerms } from './sums.js';
import { Translation } from './translation.js';
import type { Definition, Syntax } from './translation.js';

function tptpSyntax(): Syntax {
  const letters = new Identifiers('p');
  const connectives = infixConnectives('$true', '$false');
  const quantified = (quantifier: string) => (variables: readonly string[], body: string) =>
    variables.length > 0 ? `(${quantifier} [${variables.join(',')}] : ${body})` : body;
  return {
    ...connectives,
    variablePrefix: 'X',
    exists: quantified('?'),
    forall: quantified('!'),
    compare(left, operator, right) {
      const [less, equal] = [`less(${left},${right})`, `(${left} = ${right})`];
      return { '<': less, '=': equal, '<=': connectives.or([less, equal]) }[operator];
    },
    letter: (name, variables) => connectives.apply(letters.of(name), variables),
  };
}

/** Only the direction of a definition that its uses need. */
function axiomOf({ predicate, parameters, body, polarity }: Definition, syntax: Syntax): Axiom {
  const head = syntax.apply(predicate, parameters);
  const halves = { [POSITIVE]: syntax.implies(head, body), [NEGATIVE]: syntax.implies(body, head) };
  const meaning =
    polarity === POSITIVE || polarity === NEGATIVE ? halves[polarity] : syntax.iff(head, body);
  return [`definition_${predicate}`, syntax.forall(parameters, meaning)];
}

export function toTptp(problem: Problem): Exported {
  const syntax = tptpSyntax();
  const translation = new Translation(
    withSingleTerms(problem.formulas, problem.formula, () => false),
    problem,
    syntax,
  );
  const goal = translation.satisfiable();
  const axioms = [
    ...orderAxioms(problem.order, syntax),
    ...equivalenceAxioms(problem, syntax),
    ...translation.definitions.map((definition) => axiomOf(definition, syntax)),
  ];
  const lines = axioms.map(([name, formula]) => `fof(${name}, axiom, ${formula}).`);
  const text = [...lines, `fof(requirements, hypothesis, ${goal}).`].join('\n');
  return { text, carries: carriedByAxioms(problem.order) };
}
