// The equations of Kleene algebra. Read chop, `|`, `star` and `point` as a regular expression over the
// other subformulas. A formula holds on an interval just if that can be cut along one of its words,
// so an inclusion between two languages is an implication between the formulas, in every model.

import type { Formula, Regex } from '../../../logic/formula.js';
import type { Formulas } from '../../../logic/formulas.js';
import { positionsOf } from '../../../logic/positions.js';
import type { Positions } from '../../../logic/positions.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import type { Meter, Search } from '../../../contract/work.js';
import { LEAST_INTERVAL } from './tuning.js';

const BEFORE = -1;

export class Kleene {
  private readonly known = new Map<Formula, boolean>();
  /** Nodes that the expressions of one comparison may still have. Writing out undoes sharing. */
  private room = 0;

  constructor(
    private readonly formulas: Formulas,
    private readonly strict: boolean,
    private readonly meter: Meter,
  ) {}

  /** True only if the formula holds on no interval. */
  *refutes(formula: Formula): Search<boolean> {
    let isRefuted = this.known.get(formula);
    if (isRefuted === undefined)
      this.known.set(formula, (isRefuted = yield* this.examine(formula)));
    return isRefuted;
  }

  private *examine(formula: Formula): Search<boolean> {
    const { formulas } = this;
    if (formula === formulas.false) return true;
    const cases = this.casesOf(formula);
    if (cases) {
      for (const one of cases) if (!(yield* this.refutes(one))) return false;
      return true;
    }
    if (formula.kind !== 'and') return false;
    const conjuncts = conjunctsOf(formula);
    for (const conjunct of conjuncts) {
      const denied = formulas.not(formulas.and(conjuncts.filter((other) => other !== conjunct)));
      if ((yield* this.implies(conjunct, denied)) || (yield* this.refutes(conjunct))) return true;
    }
    return false;
  }

  /** Formulas of which one holds somewhere if this one does. */
  private casesOf(formula: Formula): Formula[] | undefined {
    const { formulas } = this;
    if (formula.kind === 'diamond') return [formula.body];
    const atom = formula.kind === 'not' ? formula.body : formula;
    if (atom.kind === 'iff') {
      const both = [atom.left, atom === formula ? atom.right : formulas.not(atom.right)];
      return [formulas.and(both), formulas.and(both.map((one) => formulas.not(one)))];
    }
    const isDisjunction = atom !== formula && atom.kind === 'and';
    return isDisjunction ? atom.operands.map((one) => formulas.not(one)) : undefined;
  }

  /** Looks for a word of the first formula that the second lacks. */
  private *implies(premise: Formula, conclusion: Formula): Search<boolean> {
    const [narrow, wide] = [premise, conclusion].map((formula) => {
      this.room = LEAST_INTERVAL.largestExpression;
      return positionsOf(this.regexOf(formula));
    });
    const pairs = new Map([['', { own: BEFORE, others: [BEFORE] }]]);
    for (const { own, others } of pairs.values()) {
      if (ends(narrow, own) && !others.some((other) => ends(wide, other))) return false;
      if (pairs.size > LEAST_INTERVAL.mostPairs) return false;
      const offered = [...new Set(others.flatMap((other) => after(wide, other)))];
      for (const next of after(narrow, own)) {
        const matching = offered.filter((other) => wide.tests[other] === narrow.tests[next]);
        matching.sort((one, other) => one - other);
        pairs.set(`${next}:${matching.join()}`, { own: next, others: matching });
        if (this.meter.spend(1 + offered.length / 10)) yield;
      }
    }
    return true;
  }

  private regexOf(formula: Formula): Regex {
    const atom: Regex = { kind: 'test', test: formula };
    if (this.room-- <= 0) return atom;
    if (formula.kind === 'point' && !this.strict) return { kind: 'empty' };
    if (formula.kind === 'star') {
      return { kind: 'repeat', body: this.regexOf(formula.body), atLeastOnce: this.strict };
    }
    if (formula.kind === 'chop' && formula.operator === 'C') {
      return { kind: 'sequence', parts: [this.regexOf(formula.left), this.regexOf(formula.right)] };
    }
    if (formula.kind !== 'not' || formula.body.kind !== 'and') return atom;
    const parts = formula.body.operands.map((one) => this.regexOf(this.formulas.not(one)));
    return { kind: 'choice', parts };
  }
}

function after({ first, follow }: Positions, position: number): number[] {
  return [...(position === BEFORE ? first : follow[position])];
}

function ends({ nullable, last }: Positions, position: number): boolean {
  return position === BEFORE ? nullable : last.includes(position);
}
