// The standard translation into first-order logic, in any syntax. A subformula that is used twice
// becomes a predicate of its own, on just the endpoints that it depends on, so the text stays linear.

import { among, BOOLEAN_KINDS } from '../logic/features.js';
import { operandsOf } from '../logic/formula.js';
import type { Delta, Formula, FormulaOf } from '../logic/formula.js';
import { RELATIONS } from '../logic/relations.js';
import type { Endpoint } from '../logic/relations.js';
import type { EndpointCondition } from '../logic/terms.js';
import { BOTH, polaritiesOf, subformulasOf } from '../logic/traverse.js';
import { isLinear } from '../contract/problem.js';
import type { Semantics } from '../contract/problem.js';
import { Inexpressible } from './exported.js';
import { isOfDurations, MOST_COUNTED } from './sums.js';

const KINDS = [
  ...BOOLEAN_KINDS,
  'same',
  'length',
  'diamond',
  'chop',
  'star',
  'pattern',
  'signal',
  'placed',
  'amount',
  'projection',
  'exists',
] as const;

/** Under a quantifier or a projection nothing is shared, so the text could outgrow any solver. */
const MOST_UNSHARED = 200_000;

export type Ends = Readonly<Record<Endpoint, string>>;

export interface Syntax {
  /** The first letter of a variable's name. */
  readonly variablePrefix: string;
  not(body: string): string;
  and(parts: readonly string[]): string;
  or(parts: readonly string[]): string;
  implies(premise: string, conclusion: string): string;
  iff(left: string, right: string): string;
  exists(variables: readonly string[], body: string): string;
  forall(variables: readonly string[], body: string): string;
  compare(left: string, operator: '<' | '<=' | '=', right: string): string;
  apply(predicate: string, variables: readonly string[]): string;
  /** A letter on an interval, or at a point if it is homogeneous or local. */
  letter(name: string, variables: readonly string[]): string;
  /** What follows is beyond first-order logic with an order, so a syntax may lack it. */
  atLeast?(steps: number, x: string, y: string): string;
  delta?(delta: Delta, ends: Ends): string;
  /** `ofCuts` is what else must hold, given the test that a point is a cut. */
  star?(
    piece: Pair,
    x: string,
    y: string,
    ofCuts?: (isCut: (point: string) => string) => string,
  ): string;
  /** While `body` runs, the letter stands for a new set of points. */
  hide?(name: string, body: () => string): string;
  /** Any sum of durations. `on` gives a formula on a step. */
  sum?(amount: FormulaOf<'amount'>, on: (formula: Formula) => Pair, x: string, y: string): string;
  pattern?(pattern: FormulaOf<'pattern'>, passes: PointTest, x: string, y: string): string;
}

export type Pair = (start: string, end: string) => string;

export type PointTest = (test: Formula, point: string) => string;

export interface Definition {
  readonly predicate: string;
  readonly parameters: readonly string[];
  readonly body: string;
  readonly polarity: number;
}

export class Translation {
  /** Each uses only earlier ones. */
  readonly definitions: Definition[] = [];
  private readonly named = new Map<Formula, { start: boolean; end: boolean }>();
  private readonly lengths = new Set<number>();
  private variables = 0;
  /** Within a projection: the test that a point belongs to the projected word. */
  private isCut?: (point: string) => string;
  /** How many quantifiers over letters, and projections, are open. */
  private binders = 0;
  private unshared = 0;

  constructor(
    private readonly root: Formula,
    private readonly semantics: Semantics,
    private readonly syntax: Syntax,
  ) {
    const polarities = polaritiesOf(root);
    for (const formula of sharedSubformulas(root)) {
      const [x, y] = [this.variable(), this.variable()];
      const body = this.on(formula, x, y);
      const mentions = (variable: string): boolean => new RegExp(`\\b${variable}\\b`).test(body);
      this.named.set(formula, { start: mentions(x), end: mentions(y) });
      const polarity = polarities.get(formula) ?? BOTH;
      this.definitions.push({
        predicate: `f${formula.id}`,
        parameters: [x, y].filter(mentions),
        body,
        polarity,
      });
    }
  }

  variable(): string {
    return `${this.syntax.variablePrefix}${this.variables++}`;
  }

  /** The formula holds on some interval, or on the first one. */
  satisfiable(): string {
    const { syntax, semantics } = this;
    const [x, y, z] = [this.variable(), this.variable(), this.variable()];
    const between = syntax.and([syntax.compare(x, '<', z), syntax.compare(z, '<', y)]);
    const isFirst = [
      syntax.forall([z], syntax.compare(x, '<=', z)),
      semantics.strict ? syntax.not(syntax.exists([z], between)) : syntax.compare(x, '=', y),
    ];
    const place = [this.isInterval(x, y), ...(semantics.initially ? isFirst : [])];
    return syntax.exists([x, y], syntax.and([...place, this.on(this.root, x, y)]));
  }

  on(node: Formula, x: string, y: string): string {
    const formula = among(node, KINDS);
    const { syntax } = this;
    if (this.binders > 0 && ++this.unshared > MOST_UNSHARED) {
      throw new Inexpressible(
        'The body of a quantifier or a projection is too large to write out.',
      );
    }
    const uses = this.binders === 0 && this.named.get(formula);
    if (uses)
      return syntax.apply(`f${formula.id}`, [...(uses.start ? [x] : []), ...(uses.end ? [y] : [])]);
    switch (formula.kind) {
      case 'true':
      case 'not':
      case 'and':
      case 'iff':
        return this.boolean(formula, (operand) => this.on(operand, x, y));
      case 'point':
        return syntax.compare(x, '=', y);
      case 'same':
        return syntax.apply('same', [x, y]);
      case 'length':
        return this.distance(formula.steps, x, y);
      case 'letter':
        return this.letter(formula.name, x, y);
      case 'signal':
        return syntax.letter(formula.name, [x]);
      case 'diamond':
      case 'placed':
        return this.diamond(formula, x, y);
      case 'amount':
        return this.amount(formula, x, y);
      case 'exists':
        return (
          syntax.hide?.(formula.name, () =>
            this.bound(this.isCut, () => this.on(formula.body, x, y)),
          ) ?? unsayable()
        );
      case 'projection': {
        const ofCuts = (isCut: (point: string) => string): string =>
          this.bound(isCut, () => this.on(formula.right, x, y));
        return syntax.star?.(this.piece(formula.left), x, y, ofCuts) ?? unsayable();
      }
      case 'chop':
        return this.chop(formula, x, y);
      case 'star':
        return syntax.star?.(this.piece(formula.body), x, y) ?? unsayable();
      case 'pattern':
        if (this.isCut) throw new Inexpressible('A pattern cannot be written inside a projection.');
        return syntax.pattern?.(formula, this.passes, x, y) ?? unsayable();
    }
  }

  private bound(isCut: Translation['isCut'], body: () => string): string {
    const outer = this.isCut;
    this.isCut = isCut;
    this.binders++;
    const text = body();
    this.binders--;
    this.isCut = outer;
    return text;
  }

  private inWord(points: readonly string[]): string[] {
    return this.isCut ? points.map(this.isCut) : [];
  }

  /** Quantifies over the points of the word that is being read. */
  private some(points: readonly string[], parts: readonly string[]): string {
    return this.syntax.exists(points, this.syntax.and([...this.inWord(points), ...parts]));
  }

  private piece(body: Formula): Pair {
    return (u, v) => this.syntax.and([...this.inWord([u, v]), this.on(body, u, v)]);
  }

  /** From x to y there are at least so many steps, of which there is one or more. */
  private distance(steps: number, x: string, y: string): string {
    if (!this.isCut) return this.syntax.atLeast?.(steps, x, y) ?? this.atLeast(steps, x, y);
    if (steps > MOST_COUNTED)
      throw new Inexpressible(`Inside a projection, a length can be at most ${MOST_COUNTED}.`);
    const points = Array.from({ length: steps - 1 }, () => this.variable());
    return points.reduceRight(
      (rest, point, at) =>
        this.some([point], [this.syntax.compare(points[at - 1] ?? x, '<', point), rest]),
      this.syntax.compare(points.at(-1) ?? x, '<', y),
    );
  }

  private endpoints({ left, operator, right, offset }: EndpointCondition, ends: Ends): string {
    if (offset === 0) return this.syntax.compare(ends[left], operator, ends[right]);
    const slack = operator === '<' ? offset - 1 : offset;
    if (slack < 0) return this.distance(-slack, ends[left], ends[right]);
    return this.syntax.not(this.distance(slack + 1, ends[right], ends[left]));
  }

  /** Names so many intervals, in ascending order. See `withSingleTerms`. */
  private amount(formula: FormulaOf<'amount'>, x: string, y: string): string {
    const { syntax } = this;
    const { terms, atLeast } = formula;
    const [{ factor, measure, of }] = terms;
    if (syntax.sum && isOfDurations(formula) && (atLeast > 1 || terms.length > 1 || factor > 1)) {
      return syntax.sum(formula, (body) => this.piece(body), x, y);
    }
    const pairs = Array.from({ length: atLeast }, () => [this.variable(), this.variable()]);
    const isCounted = ([u, v]: readonly string[]): string[] => {
      const [outer, inner] =
        measure === 'cover'
          ? [
              [u, v],
              [x, y],
            ]
          : [
              [x, y],
              [u, v],
            ];
      const isNested = [
        syntax.compare(outer[0], '<=', inner[0]),
        syntax.compare(inner[1], '<=', outer[1]),
      ];
      if (measure !== 'dur') return [...isNested, this.isInterval(u, v)];
      return [...isNested, syntax.compare(u, '<', v), syntax.not(this.distance(2, u, v))];
    };
    const follows = ([u, v]: readonly string[], [a, b]: readonly string[]): string =>
      syntax.or([
        syntax.compare(a, '<', u),
        syntax.and([syntax.compare(a, '=', u), syntax.compare(b, '<', v)]),
      ]);
    return pairs.reduceRight((rest, pair, at) => {
      const isNew = at > 0 ? [follows(pair, pairs[at - 1])] : [];
      return this.some(pair, [...isCounted(pair), ...isNew, this.on(of, pair[0], pair[1]), rest]);
    }, syntax.and([]));
  }

  private boolean(formula: Formula, operand: (formula: Formula) => string): string {
    const { syntax } = this;
    if (formula.kind === 'not') return syntax.not(operand(formula.body));
    if (formula.kind === 'iff') return syntax.iff(operand(formula.left), operand(formula.right));
    return syntax.and(operandsOf(formula).map(operand));
  }

  private readonly passes: PointTest = (test, point) =>
    test.kind === 'letter'
      ? this.syntax.letter(test.name, [point])
      : this.boolean(test, (operand) => this.passes(operand, point));

  private isInterval(x: string, y: string): string {
    return this.syntax.compare(x, this.semantics.strict ? '<' : '<=', y);
  }

  private covers(x: string, y: string, point: string): string {
    const { syntax } = this;
    return syntax.and([syntax.compare(x, '<=', point), syntax.compare(point, '<=', y)]);
  }

  private letter(name: string, x: string, y: string): string {
    const { syntax, semantics } = this;
    if (semantics.valuation === 'free') return syntax.letter(name, [x, y]);
    if (semantics.valuation === 'local') return syntax.letter(name, [x]);
    const z = this.variable();
    const isInside = syntax.and([...this.inWord([z]), this.covers(x, y, z)]);
    return syntax.forall([z], syntax.implies(isInside, syntax.letter(name, [z])));
  }

  /** By halving, so that a length of k takes about 2 log k definitions. */
  private atLeast(steps: number, x: string, y: string): string {
    const { syntax } = this;
    if (steps === 1) return syntax.compare(x, '<', y);
    if (!this.lengths.has(steps)) {
      this.lengths.add(steps);
      const [u, v, z] = [this.variable(), this.variable(), this.variable()];
      const half = steps >> 1;
      const body = syntax.exists(
        [z],
        syntax.and([this.atLeast(half, u, z), this.atLeast(steps - half, z, v)]),
      );
      this.definitions.push({
        predicate: `steps${steps}`,
        parameters: [u, v],
        body,
        polarity: BOTH,
      });
    }
    return syntax.apply(`steps${steps}`, [x, y]);
  }

  private diamond(formula: FormulaOf<'diamond' | 'placed'>, x: string, y: string): string {
    const { relation, body } = formula;
    const { syntax } = this;
    const { alternatives } = RELATIONS[relation];
    // An endpoint that the relation shares needs no quantifier.
    const shared =
      alternatives.length === 1 ? alternatives[0].find((one) => one[1] === '=') : undefined;
    const endFor = (endpoint: Endpoint): string =>
      shared?.[0] === endpoint ? (shared[2] === 'x' ? x : y) : this.variable();
    const ends = { x, y, u: endFor('u'), v: endFor('v') };
    const conditions = alternatives.map((comparisons) =>
      syntax.and(
        comparisons
          .filter((comparison) => comparison !== shared)
          .map(([left, operator, right]) => syntax.compare(ends[left], operator, ends[right])),
      ),
    );
    const isForked = relation === 'I' && !isLinear(this.semantics.order);
    const parts = [
      this.isInterval(ends.u, ends.v),
      isForked ? this.sharePoint(ends) : syntax.or(conditions),
    ];
    if (formula.kind === 'placed')
      parts.push(...formula.conditions.map((one) => this.endpoints(one, ends)));
    else if (formula.delta) parts.push(syntax.delta?.(formula.delta, ends) ?? unsayable());
    const fresh = (['u', 'v'] as const).filter((endpoint) => endpoint !== shared?.[0]);
    return this.some(
      fresh.map((endpoint) => ends[endpoint]),
      [...parts, this.on(body, ends.u, ends.v)],
    );
  }

  private sharePoint({ x, y, u, v }: Ends): string {
    const { syntax } = this;
    const z = this.variable();
    const isSame = syntax.and([syntax.compare(x, '=', u), syntax.compare(y, '=', v)]);
    const shares = syntax.exists([z], syntax.and([this.covers(x, y, z), this.covers(u, v, z)]));
    return syntax.and([syntax.not(isSame), shares]);
  }

  private chop({ operator, left, right }: FormulaOf<'chop'>, x: string, y: string): string {
    const z = this.variable();
    const [[a, b], [c, d]] = {
      C: [
        [x, z],
        [z, y],
      ],
      D: [
        [z, x],
        [z, y],
      ],
      T: [
        [y, z],
        [x, z],
      ],
    }[operator];
    const pieces = [
      this.isInterval(a, b),
      this.isInterval(c, d),
      this.on(left, a, b),
      this.on(right, c, d),
    ];
    return this.some([z], pieces);
  }
}

function unsayable(): never {
  throw new Error('A format lists an operator that its syntax lacks.');
}

function sharedSubformulas(root: Formula): Formula[] {
  const subformulas = subformulasOf(root);
  const uses = new Map<Formula, number>();
  for (const formula of subformulas) {
    // An amount repeats its body for each thing that it counts.
    const times = formula.kind === 'amount' ? 2 : 1;
    for (const operand of operandsOf(formula)) uses.set(operand, (uses.get(operand) ?? 0) + times);
  }
  const isSmall = (formula: Formula): boolean =>
    formula.kind !== 'pattern' && formula.depth <= (formula.kind === 'not' ? 1 : 0);
  return subformulas.filter((formula) => (uses.get(formula) ?? 0) > 1 && !isSmall(formula));
}
