// Says what a literal of a proof asserts, in the user's formulas wherever it is about one.

import { FIRST_POINT, LAST_POINT } from '../../contract/derivation.js';
import type { Assertion } from '../../contract/derivation.js';
import { FIRST, LAST } from '../../evidence/certificates/certificate.js';
import type { Literal, Point } from '../../evidence/certificates/certificate.js';
import type { Statement, Use } from '../../evidence/certificates/statements.js';
import type { Ledger } from '../../kit/proof/ledger.js';
import type { Formula } from '../../logic/formula.js';
import type { Choices } from './choices.js';
import { formulaText } from './formula-text.js';
import type { Spelling } from './formula-text.js';

const POINT_NAMES = 'abcdefghijkmnoqrst';
const BOUND_NAMES = 'uvwxyz';
const DEEPEST_DESCRIPTION = 3;

export class Phrases {
  private readonly names = new Map([
    [FIRST, FIRST_POINT],
    [LAST, LAST_POINT],
  ]);
  /** The first formula that means each statement, and whether it means its negation. */
  private readonly formulas = new Map<Statement, readonly [Formula, boolean]>();
  private readonly freeNames: readonly string[];

  constructor(
    private readonly ledger: Ledger,
    private readonly choices: Choices,
    private readonly spelling: Spelling,
  ) {
    const letters = new Set<string>();
    for (const [formula, { statement, positive }] of ledger.meaning.uses) {
      if (!this.formulas.has(statement)) this.formulas.set(statement, [formula, !positive]);
      if ('name' in formula) letters.add(formula.name);
    }
    const unused = [...POINT_NAMES].filter((name) => !letters.has(name));
    this.freeNames = unused.length > 0 ? unused : ['t'];
  }

  /** Points are named in the order in which they are first asked for. */
  name(point: Point): string {
    let name = this.names.get(point);
    if (name) return name;
    const [count, { length }] = [this.names.size - 2, this.freeNames];
    name = this.freeNames[count % length] + (count < length ? '' : Math.floor(count / length));
    this.names.set(point, name);
    return name;
  }

  /** Whether the literal is about a letter, a signal or the order, and not about a formula. */
  isBasic(literal: Literal): boolean {
    const fact = this.ledger.facts.about(literal);
    if (fact.kind === 'order' || fact.statement.name !== undefined) return true;
    return this.formulas.get(fact.statement)?.[0].kind === 'letter';
  }

  assertion(literal: Literal): Assertion {
    const { facts } = this.ledger;
    const fact = facts.about(literal);
    if (fact.kind === 'claim') {
      const points = fact.points.map((point) => this.name(point));
      return this.claim(fact.statement, literal > 0, points, 0);
    }
    const { from, to, steps } = (facts.linear && facts.distance(literal)) || fact;
    const ends = { from: this.name(from), to: this.name(to) };
    return facts.linear || literal > 0
      ? { kind: 'gap', ...ends, steps }
      : { kind: 'unordered', ...ends };
  }

  private claim(
    statement: Statement,
    positive: boolean,
    points: readonly string[],
    depth: number,
  ): Assertion {
    const { steps, name } = statement;
    if (steps !== undefined && this.ledger.meaning.countsSteps) {
      const [from, to] = positive ? points : points.toReversed();
      return { kind: 'gap', from, to, steps: positive ? steps : 1 - steps };
    }
    const [formula, isOpposite] = this.formulas.get(statement) ?? [];
    const letter = formula?.kind === 'letter' ? formula.name : /^'(.*)/s.exec(name ?? '')?.[1];
    if (letter !== undefined) {
      return {
        kind: 'formula',
        text: letter,
        points,
        isAtom: true,
        isDenied: positive === !!isOpposite,
      };
    }
    if (!formula) return { kind: 'words', text: this.describe(statement, positive, points, depth) };
    const text = formulaText(formula, positive !== isOpposite, this.spelling);
    return { kind: 'formula', text, points, isAtom: false, isDenied: false };
  }

  /** For the statements that axioms, induction and the parts of an operator bring with them. */
  private describe(
    statement: Statement,
    positive: boolean,
    points: readonly string[],
    depth: number,
  ): string {
    const choice = this.choices[positive ? 'extremes' : 'endless'].get(statement);
    if (choice) {
      const use = { statement: choice.among, slots: [...points.keys()], positive: true };
      const subject = `the witnesses of ${this.part(use, true, points, depth + 1)}`;
      const isLate = choice.aims[0][1] > 0;
      if (positive) return `${subject} have a ${isLate ? 'last' : 'first'} one`;
      return `${subject} come ever ${isLate ? 'later' : 'earlier'}`;
    }
    if (statement.steps === 2)
      return `${positive ? 'a' : 'no'} point lies between ${points.join(' and ')}`;
    if (statement.name !== undefined || depth >= DEEPEST_DESCRIPTION) {
      return `a further condition ${positive ? 'holds' : 'fails'}`;
    }
    const unused = [...BOUND_NAMES].filter((name) => !points.includes(name));
    const bound = Array.from(
      { length: statement.bound },
      (_, index) => unused[index] ?? `z${index}`,
    );
    const tuple = [...points, ...bound];
    const isDisjunction = !positive && bound.length === 0;
    const conditions = [
      ...statement.range.map((tests) => {
        const texts = tests.map(([low, high, value]) =>
          this.comparison(tuple[low], tuple[high], value !== isDisjunction),
        );
        return texts.length > 1 ? `(${texts.join(isDisjunction ? ' and ' : ' or ')})` : texts[0];
      }),
      ...statement.parts.map((part) =>
        this.part(part, part.positive !== isDisjunction, tuple, depth + 1),
      ),
    ];
    if (bound.length === 0) return conditions.join(positive ? ' and ' : ' or ');
    return `for ${positive ? 'some' : 'no'} ${bound.join(', ')}: ${conditions.join(' and ')}`;
  }

  private comparison(low: string, high: string, value: boolean): string {
    if (value) return `${low} ≤ ${high}`;
    return this.ledger.facts.linear ? `${high} < ${low}` : `${low} ≰ ${high}`;
  }

  private part(
    { statement, slots }: Use,
    positive: boolean,
    tuple: readonly string[],
    depth: number,
  ): string {
    const points = slots.map((slot) => tuple[slot]);
    const assertion = this.claim(statement, positive, points, depth);
    if (assertion.kind === 'words') return `(${assertion.text})`;
    const text =
      assertion.kind === 'formula'
        ? (assertion.isDenied ? 'not ' : '') + assertion.text
        : formulaText(
            { kind: 'length', steps: statement.steps ?? 2, id: 0, depth: 0 },
            positive,
            this.spelling,
          );
    return text + ['', ` at ${points[0]}`, ` on [${points.join(', ')}]`][points.length];
  }
}
