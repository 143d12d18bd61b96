// The store that makes formulas. It shares equal subformulas and folds constants, using only laws
// that hold in every semantics; rewriting that depends on the order lives in `rewrite.ts`.

import { mapRegex, operandsOf } from './formula.js';
import type { ChopOperator, Delta, Estimate, Formula, Regex, Shape } from './formula.js';
import type { Relation } from './relations.js';
import type { EndpointCondition, Term } from './terms.js';

export type LengthComparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

export class Formulas {
  private readonly byKey = new Map<string, Formula>();
  private readonly negations: (Formula | undefined)[] = [];
  private count = 0;

  readonly true = this.intern('true', { kind: 'true' });
  readonly false = this.not(this.true);
  readonly point = this.intern('point', { kind: 'point' });
  readonly same = this.intern('same', { kind: 'same' });

  /** Every id is below this number. */
  get size(): number {
    return this.count;
  }

  letter(name: string): Formula {
    return this.intern(`'${name}`, { kind: 'letter', name });
  }

  signal(name: string): Formula {
    return this.intern(`@${name}`, { kind: 'signal', name });
  }

  /** A letter that no text can spell and that this store has not made before. */
  freshLetter(): Formula {
    let name = `#${this.count}`;
    // A letter that was copied from another store may have this name.
    while (this.byKey.has(`'${name}`)) name += '#';
    return this.letter(name);
  }

  pattern(name: string, regex: Regex): Formula {
    const key = JSON.stringify([name, mapRegex(regex, (test) => test.id)]);
    return this.intern(key, { kind: 'pattern', name, regex });
  }

  length(comparison: LengthComparison, steps: number): Formula {
    switch (comparison) {
      case '>=':
        if (steps <= 0) return this.true;
        if (steps === 1) return this.not(this.point);
        return this.intern(`len${steps}`, { kind: 'length', steps });
      case '>':
        return this.length('>=', steps + 1);
      case '<':
        return this.not(this.length('>=', steps));
      case '<=':
        return this.length('<', steps + 1);
      case '=':
        return this.and([this.length('>=', steps), this.length('<=', steps)]);
      case '!=':
        return this.not(this.length('=', steps));
    }
  }

  not(body: Formula): Formula {
    if (body.kind === 'not') return body.body;
    return (this.negations[body.id] ??= this.create({ kind: 'not', body }));
  }

  /** Nested conjunctions stay nested, so that they stay shared; `conjunctsOf` flattens them. */
  and(conjuncts: Iterable<Formula>): Formula {
    const distinct = new Set(conjuncts);
    distinct.delete(this.true);
    for (const conjunct of distinct) {
      if (conjunct === this.false) return this.false;
      if (conjunct.kind === 'not' && distinct.has(conjunct.body)) return this.false;
    }
    const operands = [...distinct].sort((first, second) => first.id - second.id);
    if (operands.length <= 1) return operands[0] ?? this.true;
    const key = `&${operands.map((operand) => operand.id).join()}`;
    return this.intern(key, { kind: 'and', operands });
  }

  or(disjuncts: Iterable<Formula>): Formula {
    return this.not(this.and(Array.from(disjuncts, (disjunct) => this.not(disjunct))));
  }

  implies(premise: Formula, conclusion: Formula): Formula {
    return this.not(this.and([premise, this.not(conclusion)]));
  }

  iff(left: Formula, right: Formula): Formula {
    if (left.kind === 'not') return this.not(this.iff(left.body, right));
    if (right.kind === 'not') return this.not(this.iff(left, right.body));
    if (left.id > right.id) return this.iff(right, left);
    if (left === right) return this.true;
    if (left === this.true) return right;
    return this.intern(`=${left.id},${right.id}`, { kind: 'iff', left, right });
  }

  diamond(relation: Relation, body: Formula, delta?: Delta): Formula {
    if (body === this.false) return this.false;
    const key = `<${relation}>${body.id}`;
    if (!delta) return this.intern(key, { kind: 'diamond', relation, body });
    const constrained = `${key}{${delta.min},${delta.max}}`;
    return this.intern(constrained, { kind: 'diamond', relation, body, delta });
  }

  box(relation: Relation, body: Formula, delta?: Delta): Formula {
    return this.not(this.diamond(relation, this.not(body), delta));
  }

  placed(relation: Relation, conditions: readonly EndpointCondition[], body: Formula): Formula {
    if (conditions.length === 0 || body === this.false) return this.diamond(relation, body);
    const texts = conditions.map((one) => one.left + one.operator + one.right + one.offset);
    const key = `<${relation}>${body.id}:${texts.join()}`;
    return this.intern(key, { kind: 'placed', relation, conditions, body });
  }

  /** The sum of the terms is at least `atLeast`. No amount is negative. */
  amount(summands: readonly Term<Formula>[], atLeast: number): Formula {
    const merged = new Map<string, Term<Formula>>();
    for (const { factor, measure, of } of summands) {
      const key = measure + of.id;
      merged.set(key, { factor: factor + (merged.get(key)?.factor ?? 0), measure, of });
    }
    const terms = [...merged.values()]
      .filter(({ factor, of }) => factor !== 0 && of !== this.false)
      .sort((one, other) => one.of.id - other.of.id || (one.measure < other.measure ? -1 : 1));
    if (atLeast <= 0 && terms.every(({ factor }) => factor > 0)) return this.true;
    if (atLeast > 0 && terms.every(({ factor }) => factor < 0)) return this.false;
    // An upper bound is the negation of a lower one, so the first factor is always positive.
    if (terms[0].factor < 0) {
      const opposite = terms.map((term) => ({ ...term, factor: -term.factor }));
      return this.not(this.amount(opposite, 1 - atLeast));
    }
    if (terms.length === 1 && terms[0].measure === 'dur' && terms[0].of === this.true) {
      return this.length('>=', Math.ceil(atLeast / terms[0].factor));
    }
    const texts = terms.map(({ factor, measure, of }) => factor + measure + of.id);
    return this.intern(`+${texts.join()}>=${atLeast}`, { kind: 'amount', terms, atLeast });
  }

  /** For whatever `amount` returns. */
  estimated(sum: Formula, estimate: Estimate): Formula {
    if (sum.kind === 'not') {
      const side = estimate.side === 'sure' ? 'possible' : 'sure';
      return this.not(this.estimated(sum.body, { ...estimate, side }));
    }
    if (sum.kind !== 'amount') return sum;
    const { id, terms, atLeast } = sum;
    const key = `~${id},${estimate.side},${estimate.slack}`;
    return this.intern(key, { kind: 'amount', terms, atLeast, estimate });
  }

  projection(left: Formula, right: Formula): Formula {
    if (right === this.false) return this.false;
    return this.intern(`proj${left.id},${right.id}`, { kind: 'projection', left, right });
  }

  exists(name: string, body: Formula): Formula {
    if (body === this.true || body === this.false) return body;
    return this.intern(`exists${body.id}:${name}`, { kind: 'exists', name, body });
  }

  chop(operator: ChopOperator, left: Formula, right: Formula): Formula {
    if (left === this.false || right === this.false) return this.false;
    return this.intern(`${operator}${left.id},${right.id}`, {
      kind: 'chop',
      operator,
      left,
      right,
    });
  }

  star(body: Formula): Formula {
    return this.intern(`*${body.id}`, { kind: 'star', body });
  }

  inevitable(body: Formula): Formula {
    if (body === this.false) return this.false;
    return this.intern(`A<A>${body.id}`, { kind: 'inevitable', body });
  }

  /** Makes a node of any kind from operands of this store. */
  make(shape: Shape<Formula>): Formula {
    switch (shape.kind) {
      case 'true':
      case 'point':
      case 'same':
        return this[shape.kind];
      case 'letter':
      case 'signal':
        return this[shape.kind](shape.name);
      case 'length':
        return this.length('>=', shape.steps);
      case 'pattern':
        return this.pattern(shape.name, shape.regex);
      case 'not':
      case 'star':
      case 'inevitable':
        return this[shape.kind](shape.body);
      case 'and':
        return this.and(shape.operands);
      case 'iff':
      case 'projection':
        return this[shape.kind](shape.left, shape.right);
      case 'placed':
        return this.placed(shape.relation, shape.conditions, shape.body);
      case 'amount': {
        const sum = this.amount(shape.terms, shape.atLeast);
        return shape.estimate ? this.estimated(sum, shape.estimate) : sum;
      }
      case 'exists':
        return this.exists(shape.name, shape.body);
      case 'diamond':
        return this.diamond(shape.relation, shape.body, shape.delta);
      case 'chop':
        return this.chop(shape.operator, shape.left, shape.right);
    }
  }

  private intern(key: string, shape: Shape<Formula>): Formula {
    let formula = this.byKey.get(key);
    if (!formula) this.byKey.set(key, (formula = this.create(shape)));
    return formula;
  }

  private create(shape: Shape<Formula>): Formula {
    let depth = 0;
    for (const operand of operandsOf(shape)) depth = Math.max(depth, operand.depth + 1);
    return Object.assign(shape, { id: this.count++, depth });
  }
}
