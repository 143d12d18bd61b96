// A problem with `delta` between two without. Where one end stays, `delta` is the length of a piece.
// Otherwise it is a bound on the target's length once the current length is known, so the current
// lengths are cut into stretches, and each gets the narrowest and the widest bound that it allows.

import { isLinear, problemOf } from '../../contract/problem.js';
import type { Problem } from '../../contract/problem.js';
import type { Delta, Formula, Shape } from '../formula.js';
import { operatorsOf } from '../operators.js';
import type { Relation } from '../relations.js';
import { subformulasOf } from '../traverse.js';
import { bracketsOf } from './brackets.js';
import type { Bracket, Side } from './brackets.js';

type Range = readonly [least: number, most: number];

const MOST_STRETCHES = 16;
/** The values that `delta` can have in a relation. */
const NATURAL: Partial<Record<Relation, Range>> = {
  B: [-Infinity, -1],
  E: [-Infinity, -1],
  Dp: [-Infinity, -1],
  D: [-Infinity, -2],
  Bi: [1, Infinity],
  Ei: [1, Infinity],
  DBEi: [1, Infinity],
  Di: [2, Infinity],
};

/** Requirement for requirement. If nothing is lost, the two are one object. */
export function withoutDeltas(problem: Problem): Bracket<Problem> | undefined {
  const { formulas, requirements, formula, order } = problem;
  if (!operatorsOf(formula).includes('delta') || !isLinear(order)) return undefined;
  const writer = new DeltaWriter(problem);
  const bracketOf = bracketsOf(formulas, requirements, (shape) => writer.bracket(shape));
  const [stronger, weaker] = (['stronger', 'weaker'] as const).map((side) =>
    problemOf(
      formulas,
      requirements.map((requirement) => bracketOf(requirement)[side]),
      problem,
    ),
  );
  const isExact = stronger.requirements.every((one, index) => one === weaker.requirements[index]);
  return { stronger, weaker: isExact ? stronger : weaker };
}

class DeltaWriter {
  private readonly shortest: number;
  private readonly stretches: readonly Range[];

  constructor(private readonly problem: Problem) {
    this.shortest = problem.strict ? 1 : 0;
    this.stretches = stretchesOf(problem.formula, this.shortest);
  }

  bracket(shape: Shape<Bracket<Formula>>): Bracket<Formula> | undefined {
    if (shape.kind !== 'diamond' || !shape.delta) return undefined;
    const { relation, delta, body } = shape;
    const side = (own: Side): Formula => this.diamond(relation, delta, body[own], own);
    return { stronger: side('stronger'), weaker: side('weaker') };
  }

  private diamond(relation: Relation, delta: Delta, body: Formula, side: Side): Formula {
    const { formulas } = this.problem;
    const natural = NATURAL[relation];
    const least = Math.max(delta.min ?? -Infinity, natural?.[0] ?? -Infinity);
    const most = Math.min(delta.max ?? Infinity, natural?.[1] ?? Infinity);
    if (least > most) return formulas.false;
    if (natural && least === natural[0] && most === natural[1])
      return formulas.diamond(relation, body);
    if (relation === 'B') return formulas.chop('C', body, this.lasting([-most, -least]));
    if (relation === 'E') return formulas.chop('C', this.lasting([-most, -least]), body);
    if (relation === 'Bi') return formulas.chop('T', this.lasting([least, most]), body);
    if (relation === 'Ei') return formulas.chop('D', this.lasting([least, most]), body);
    const cases = this.stretches.map(([from, to]) => {
      const reach = (lengths: Range): Formula =>
        formulas.diamond(relation, formulas.and([this.lasting(lengths), body]));
      const widest: Range = [from + least, to + most];
      if (side === 'weaker' || from === to)
        return formulas.and([this.lasting([from, to]), reach(widest)]);
      const ways = [reach([least === -Infinity ? least : to + least, from + most])];
      if (this.reachesEveryLength(relation) && from + most >= this.shortest) {
        ways.push(formulas.box(relation, formulas.implies(this.lasting(widest), body)));
      }
      return formulas.and([this.lasting([from, to]), formulas.or(ways)]);
    });
    return formulas.or(cases);
  }

  private reachesEveryLength(relation: Relation): boolean {
    const { order } = this.problem;
    if (['Ai', 'Li'].includes(relation)) return order === 'integers';
    return ['A', 'L', 'G'].includes(relation) && (order === 'naturals' || order === 'integers');
  }

  private lasting([least, most]: Range): Formula {
    const { formulas } = this.problem;
    if (least > most || least === Infinity) return formulas.false;
    return formulas.and([
      least > this.shortest ? formulas.length('>=', least) : formulas.true,
      most < Infinity ? formulas.length('<=', most) : formulas.true,
    ]);
  }
}

/** Each length that the formula names, or that its `delta`s lead to from one, is a stretch alone. */
function stretchesOf(formula: Formula, shortest: number): Range[] {
  const parts = subformulasOf(formula);
  const shifts = new Set(
    parts.flatMap((part) =>
      part.kind === 'diamond' ? [part.delta?.min ?? [], part.delta?.max ?? []].flat() : [],
    ),
  );
  const named = parts.flatMap((part) =>
    part.kind === 'length' ? [part.steps - 1, part.steps] : [],
  );
  const lengths = new Set([shortest, ...named.slice(0, MOST_STRETCHES / 2), shortest + 1]);
  for (const length of lengths) {
    for (const shift of [...shifts].flatMap((one) => [one, -one])) {
      if (lengths.size < MOST_STRETCHES && length + shift >= shortest) lengths.add(length + shift);
    }
  }
  const starts = [...new Set([...lengths].flatMap((length) => [length, length + 1]))];
  starts.sort((one, other) => one - other);
  return starts.map((start, index) => [start, (starts[index + 1] ?? Infinity) - 1]);
}
