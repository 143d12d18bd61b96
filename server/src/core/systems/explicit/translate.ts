// Writes every modality with C, D and T. A difference constraint on B, E, D or an inverse becomes
// a length of the piece cut off or added. On the other relations it is undecidable (Bozzelli and
// Peron, Theorem 4.1): it is spelt out for each length up to a horizon, and bracketed beyond.
// A sum that can rise and fall is bracketed too, once it strays beyond the horizon.

import { isMixed } from '../../logic/amounts.js';
import { mapShape, operandsOf } from '../../logic/formula.js';
import type { Formula, FormulaOf, Shape } from '../../logic/formula.js';
import { RELATIONS } from '../../logic/relations.js';
import type { AllenRelation, Relation } from '../../logic/relations.js';
import { subformulasOf } from '../../logic/traverse.js';
import type { SystemSemantics } from '../../contract/problem.js';
import { ANY_LENGTH, overlap } from './basis.js';
import type { Basis, LengthRange } from './basis.js';
import { TooLarge } from '../../kit/too-large.js';
import { MAX_CASES } from './tuning.js';

/** `sure` implies the formula, which implies `possible`. Mostly they are the same. */
export interface Bracket {
  readonly sure: Formula;
  readonly possible: Formula;
}
type Side = keyof Bracket;

type Part = AllenRelation | 'G';

const NESTED: readonly Part[] = ['B', 'E', 'D', 'Bi', 'Ei', 'Di'];
const NO_CONSTRAINT: LengthRange = { min: -Infinity, max: Infinity };

function partsOf(relation: Relation): readonly Part[] {
  return relation === 'G' ? ['G'] : RELATIONS[relation].parts;
}

/** Whether this is a difference constraint of the undecidable kind. */
export function isUndecidable(formula: Formula): formula is FormulaOf<'diamond'> {
  if (formula.kind !== 'diamond' || !formula.delta) return false;
  return partsOf(formula.relation).some((part) => !NESTED.includes(part));
}

export class Translator {
  private readonly known = new Map<Formula | string, Bracket>();
  /** The subformulas whose translation depends on the lengths that they are read on. */
  private readonly sensitive = new Set<Formula>();

  constructor(
    private readonly basis: Basis,
    private readonly semantics: SystemSemantics,
    private readonly horizon: number,
  ) {}

  /** The result is right on the intervals whose length lies in the window. */
  translate(root: Formula, lengths: LengthRange): Bracket {
    for (const formula of subformulasOf(root)) {
      const isAbove = operandsOf(formula).some((one) => this.sensitive.has(one));
      if (isAbove || isUndecidable(formula) || this.isEstimated(formula)) {
        this.sensitive.add(formula);
      } else this.bracketOf(formula, ANY_LENGTH);
    }
    return this.bracketOf(root, lengths);
  }

  private isEstimated(formula: Formula): boolean {
    return formula.kind === 'amount' && this.sum(formula, 'sure') !== this.sum(formula, 'possible');
  }

  private sum({ terms, atLeast }: FormulaOf<'amount'>, side: Side): Formula {
    const { formulas } = this.basis;
    const other = side === 'sure' ? 'possible' : 'sure';
    const summands = terms.map((term) => {
      const of = this.bracketOf(term.of, ANY_LENGTH)[term.factor > 0 ? side : other];
      return { ...term, of: term.measure === 'count' ? this.admitted(of) : of };
    });
    const sum = formulas.amount(summands, atLeast);
    const atom = sum.kind === 'not' ? sum.body : sum;
    if (!isMixed(atom)) return sum;
    const slack = this.horizon * Math.max(...atom.terms.map(({ factor }) => Math.abs(factor)));
    return formulas.estimated(sum, { side, slack });
  }

  private admitted(formula: Formula): Formula {
    return this.basis.within({ min: Number(this.semantics.strict), max: Infinity }, formula);
  }

  private bracketOf(formula: Formula, lengths: LengthRange): Bracket {
    const isSensitive = this.sensitive.has(formula);
    const key = isSensitive ? `${formula.id} ${lengths.min} ${lengths.max}` : formula;
    let bracket = this.known.get(key);
    if (!bracket) {
      const sure = this.build(formula, lengths, 'sure');
      bracket = { sure, possible: isSensitive ? this.build(formula, lengths, 'possible') : sure };
      this.known.set(key, bracket);
    }
    return bracket;
  }

  private build(formula: Formula, lengths: LengthRange, side: Side): Formula {
    const { formulas } = this.basis;
    const other = side === 'sure' ? 'possible' : 'sure';
    const of = (operand: Formula, which = side, window = lengths): Formula =>
      this.bracketOf(operand, window)[which];
    if (formula.kind === 'not') return formulas.not(of(formula.body, other));
    if (formula.kind === 'amount') return this.sum(formula, side);
    if (formula.kind === 'and') {
      const window = formula.operands
        .filter((operand) => !this.sensitive.has(operand))
        .map((operand) => this.basis.spanOf(of(operand)))
        .reduce<LengthRange>(overlap, lengths);
      return formulas.and(formula.operands.map((operand) => of(operand, side, window)));
    }
    if (formula.kind === 'iff' && this.sensitive.has(formula)) {
      const sides = [formula.left, formula.right];
      const neither = formulas.and(sides.map((one) => formulas.not(of(one, other))));
      return formulas.or([formulas.and(sides.map((one) => of(one))), neither]);
    }
    const shape = mapShape(formula, (operand) => of(operand, side, ANY_LENGTH));
    return this.modal(shape, lengths, side);
  }

  private modal(shape: Shape<Formula>, lengths: LengthRange, side: Side): Formula {
    const { basis } = this;
    if (shape.kind === 'chop') {
      return basis.chop(shape.operator, this.admitted(shape.left), this.admitted(shape.right));
    }
    if (shape.kind === 'inevitable') {
      return this.semantics.paths === 'traces'
        ? this.diamond('A', this.admitted(shape.body))
        : basis.formulas.inevitable(this.admitted(shape.body));
    }
    if (shape.kind !== 'diamond') return basis.formulas.make(shape);
    const delta = { min: shape.delta?.min ?? -Infinity, max: shape.delta?.max ?? Infinity };
    const body = this.admitted(shape.body);
    const cases = partsOf(shape.relation).map((part) => {
      const reached =
        shape.delta && !NESTED.includes(part)
          ? this.byLength(part, body, delta, lengths, side)
          : this.diamond(part, body, delta);
      // I excludes the current interval, but a point is its own neighbour under A and Ai.
      const skipsPoints = shape.relation === 'I' && (part === 'A' || part === 'Ai');
      return skipsPoints ? basis.within({ min: 1, max: Infinity }, reached) : reached;
    });
    return basis.formulas.or(cases);
  }

  private diamond(part: Part, body: Formula, delta = NO_CONSTRAINT): Formula {
    const { basis } = this;
    const anything = basis.formulas.true;
    const proper = (formula: Formula): Formula => basis.within({ min: 1, max: Infinity }, formula);
    const added = { min: Math.max(delta.min, 1), max: delta.max };
    const removed = { min: Math.max(-delta.max, 1), max: -delta.min };
    switch (part) {
      case 'A':
        return basis.chop('T', body, anything);
      case 'Ai':
        return basis.chop('D', body, anything);
      case 'L':
        return this.diamond('A', this.diamond('E', body));
      case 'Li':
        return this.diamond('Ai', proper(this.diamond('Ai', body)));
      case 'B':
        return basis.chop('C', body, basis.window(removed));
      case 'E':
        return basis.chop('C', basis.window(removed), body);
      case 'Bi':
        return basis.chop('T', basis.window(added), body);
      case 'Ei':
        return basis.chop('D', basis.window(added), body);
      case 'D':
        return this.onBothSides(removed, (left, right) =>
          basis.chop('C', left, basis.chop('C', body, right)),
        );
      case 'Di':
        return this.onBothSides(added, (left, right) =>
          basis.chop('D', left, basis.chop('T', right, body)),
        );
      case 'O':
        return this.diamond('E', proper(this.diamond('Bi', body)));
      case 'Oi':
        return this.diamond('B', proper(this.diamond('Ei', body)));
      case 'G':
        return basis.formulas.diamond('G', body);
    }
  }

  /** Shares a total number of steps between two margins, each of one step or more. */
  private onBothSides(
    total: LengthRange,
    join: (left: Formula, right: Formula) => Formula,
  ): Formula {
    const { basis } = this;
    const isOpen = total.max === Infinity;
    const count = isOpen ? Math.max(total.min - 1, 1) : total.max - 1;
    if (count > MAX_CASES)
      throw new TooLarge('the expansion of a difference constraint outgrew the limit on memory');
    const cases: Formula[] = [];
    for (let steps = 1; steps <= count; steps++) {
      const left = { min: total.min <= 2 ? 1 : steps, max: isOpen ? Infinity : steps };
      const right = { min: Math.max(total.min - steps, 1), max: total.max - steps };
      cases.push(join(basis.window(left), basis.window(right)));
    }
    return basis.formulas.or(cases);
  }

  /** Once the current length is known, the constraint is a window on the length of the target. */
  private byLength(
    part: Part,
    body: Formula,
    delta: LengthRange,
    lengths: LengthRange,
    side: Side,
  ): Formula {
    const { basis } = this;
    const reaching = (current: LengthRange, min: number, max: number): Formula =>
      basis.within(current, this.diamond(part, basis.within({ min: Math.max(min, 0), max }, body)));
    const isFew = lengths.max - lengths.min < MAX_CASES;
    const last = isFew ? lengths.max : lengths.min + this.horizon;
    const cases: Formula[] = [];
    for (let steps = lengths.min; steps <= last; steps++) {
      cases.push(reaching({ min: steps, max: steps }, steps + delta.min, steps + delta.max));
    }
    const beyond = { min: last + 1, max: Infinity };
    if (!isFew && side === 'possible') cases.push(reaching(beyond, last + 1 + delta.min, Infinity));
    else if (!isFew && delta.min === -Infinity)
      cases.push(reaching(beyond, 0, last + 1 + delta.max));
    return basis.formulas.or(cases);
  }
}
