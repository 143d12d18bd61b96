// Writes endpoint conditions in plain HS with `len`, for the engines that do not read them. Where a
// single distance ties the target to the current interval, the result stays in metric PNL.

import { isLinear, isWithin, problemOf } from '../contract/problem.js';
import type { Problem } from '../contract/problem.js';
import { alternativesOf } from './endpoints.js';
import type { EndpointBound } from './endpoints.js';
import type { Formula, FormulaOf } from './formula.js';
import type { Formulas } from './formulas.js';
import { hasOwnWord } from './inward.js';
import { withMargins } from './margins.js';
import { operatorsOf } from './operators.js';
import { ALLEN_RELATIONS, related } from './relations.js';
import type { Endpoint } from './relations.js';
import { rewrite } from './rewrite.js';
import { withoutTrivialSums } from './trivial-sums.js';
import { fold } from './traverse.js';

type Ends = Readonly<Record<Endpoint, number>>;
type Range = readonly [least: number, greatest: number];
/** An end of the current interval, and one of the target. */
type Tie = readonly ['x' | 'y', 'u' | 'v'];
/** Entry [left][right] is the greatest value of left - right. */
type Differences = Record<Endpoint, Record<Endpoint, number>>;

const ENDS = ['x', 'y', 'u', 'v'] as const;
const TIES: readonly Tie[] = [['y', 'u'], ['x', 'v'], ['x', 'u'], ['y', 'v']]; // prettier-ignore
const ARITHMETIC = ['endpoints', 'dur', 'count', 'cover'];

const known = new WeakMap<Problem, Problem>();

/** Each requirement stays equivalent on the problem's class. What has no plain form is left. */
export function inPlainHs(problem: Problem): Problem {
  const applies = operatorsOf(problem.formula).some((one) => ARITHMETIC.includes(one));
  if (!applies || !isLinear(problem.order)) return problem;
  let plain = known.get(problem);
  if (!plain) {
    const requirements = problem.requirements.map(plainFormulas(problem, problem.requirements));
    known.set(problem, (plain = rewrite(problemOf(problem.formulas, requirements, problem))));
  }
  return plain;
}

/** The plain form of each of the roots. */
export function plainFormulas(
  problem: Problem,
  roots: readonly Formula[],
): (root: Formula) => Formula {
  const { formulas } = problem;
  const writer = new PlainWriter(problem);
  const simpler = withoutTrivialSums(formulas, roots);
  const plain = fold<Formula>(roots.map(simpler), (shape, original) => {
    if (hasOwnWord(original)) return withMargins(formulas, original);
    const formula = formulas.make(shape);
    return (
      (shape.kind === 'placed' && formula.kind === 'placed' && writer.plain(formula)) || formula
    );
  });
  return (root) => plain(simpler(root));
}

class PlainWriter {
  private readonly formulas: Formulas;
  private readonly shortest: number;
  /** Every way in which the four ends can be ordered, some of them more than once. */
  private readonly orderings: Ends[] = [];

  constructor(private readonly problem: Problem) {
    this.formulas = problem.formulas;
    this.shortest = problem.strict ? 1 : 0;
    for (let code = 0; code < 4 ** 4; code++) {
      const [x, y, u, v] = [0, 2, 4, 6].map((shift) => (code >> shift) & 3);
      if (x + this.shortest <= y && u + this.shortest <= v) this.orderings.push({ x, y, u, v });
    }
  }

  plain(placed: FormulaOf<'placed'>): Formula | undefined {
    const alternatives = alternativesOf(placed);
    const countsSteps = isWithin(this.problem.order, 'discrete');
    const isOrdinal = countsSteps
      ? alternatives.flat().every(([, , most]) => most === 0 || most === -1)
      : placed.conditions.every(({ offset }) => offset === 0);
    if (isOrdinal) return this.byOrder(alternatives, placed.body);
    if (!countsSteps || this.problem.order === 'discrete') return undefined;
    const ways = alternatives.map((bounds) => this.byDistance(bounds, placed.body));
    return ways.every((way) => way !== undefined) ? this.formulas.or(ways) : undefined;
  }

  /** Conditions without constants select some of the orderings of the ends. */
  private byOrder(alternatives: readonly (readonly EndpointBound[])[], body: Formula): Formula {
    const { formulas, orderings } = this;
    const isWanted = (ends: Ends): boolean =>
      alternatives.some((all) =>
        all.every(([left, right, most]) => ends[left] - ends[right] <= most),
      );
    const wanted = orderings.filter(isWanted);
    if (wanted.length === 0) return formulas.false;
    for (const [anchor, end] of TIES) {
      const signs = new Set(wanted.map((ends) => Math.sign(ends[end] - ends[anchor])));
      const fits = (ends: Ends): boolean => signs.has(Math.sign(ends[end] - ends[anchor]));
      if (orderings.some((ends) => fits(ends) && !isWanted(ends))) continue;
      if (signs.size === 2 && !signs.has(0)) continue;
      const least = signs.has(-1) ? -Infinity : Math.min(...signs);
      return this.tied([anchor, end], [least, signs.has(1) ? Infinity : Math.max(...signs)], body);
    }
    // A relation, and which of the two intervals are points, fix the ordering.
    const ways = [...ALLEN_RELATIONS, undefined].flatMap((relation) => {
      const reach = (target: Formula): Formula =>
        relation ? formulas.diamond(relation, target) : target;
      const all = orderings.filter((ends) =>
        relation ? related(relation, ends) : ends.x === ends.u && ends.y === ends.v,
      );
      if (all.every(isWanted)) return [reach(body)];
      const asPoint = (isPoint: boolean, formula: Formula): Formula =>
        formulas.and([isPoint ? formulas.point : formulas.not(formulas.point), formula]);
      return all
        .filter(isWanted)
        .map(({ x, y, u, v }) => asPoint(x === y, reach(asPoint(u === v, body))));
    });
    return formulas.or(ways);
  }

  private byDistance(bounds: readonly EndpointBound[], body: Formula): Formula | undefined {
    const { formulas, shortest } = this;
    const all = closure([...bounds, ['x', 'y', -shortest], ['u', 'v', -shortest]]);
    if (!all) return formulas.false;
    const range = (from: Endpoint, to: Endpoint): Range => [0 - all[from][to], all[to][from]];
    const both = (from: Endpoint, to: Endpoint): EndpointBound[] => [
      [from, to, all[from][to]],
      [to, from, all[to][from]],
    ];
    const suffices = (...kept: EndpointBound[]): boolean => {
      const implied = closure([...both('x', 'y'), ...both('u', 'v'), ...kept]);
      return ENDS.every((left) =>
        ENDS.every((right) => implied?.[left][right] === all[left][right]),
      );
    };
    const here = (formula: Formula): Formula => this.lasting(range('x', 'y'), formula);
    const target = this.lasting(range('u', 'v'), body);
    for (const tie of TIES) {
      if (suffices(...both(...tie))) return here(this.tied(tie, range(...tie), target));
    }
    // The target lies in a window that opens, or closes, at one end of the current interval.
    const part = (relation: 'B' | 'E', gap: number): Formula =>
      formulas.or([gap === 0 ? target : formulas.false, formulas.diamond(relation, target)]);
    for (const anchor of ['x', 'y'] as const) {
      const [[opens], [closes]] = [range(anchor, 'u'), range('v', anchor)];
      if ((opens === 0 || opens === 1) && suffices([anchor, 'u', -opens], ...both(anchor, 'v'))) {
        return here(this.from(anchor, this.lasting(range(anchor, 'v'), part('E', opens))));
      }
      if (
        (closes === 0 || closes === 1) &&
        suffices(['v', anchor, -closes], ...both('u', anchor))
      ) {
        return here(this.to(anchor, this.lasting(range('u', anchor), part('B', closes))));
      }
    }
    return undefined;
  }

  /** The body holds on an interval whose `end` lies so many steps after the `anchor`. */
  private tied([anchor, end]: Tie, [least, greatest]: Range, body: Formula): Formula {
    const { formulas, shortest } = this;
    if (least === -Infinity && greatest === Infinity) return formulas.diamond('G', body);
    const at = (point: 'x' | 'y'): Formula =>
      end === 'u' ? this.from(point, body) : this.to(point, body);
    const ways: Formula[] = [];
    if (greatest > 0) ways.push(this.from(anchor, this.lasting([least, greatest], at('y'))));
    if (least < 0) ways.push(this.to(anchor, this.lasting([-greatest, -least], at('x'))));
    if (least <= 0 && greatest >= 0 && (shortest === 1 || ways.length === 0)) ways.push(at(anchor));
    return formulas.or(ways);
  }

  private lasting([least, greatest]: Range, body: Formula): Formula {
    const { formulas } = this;
    return formulas.and([
      least > this.shortest ? formulas.length('>=', least) : formulas.true,
      greatest < Infinity ? formulas.length('<=', greatest) : formulas.true,
      body,
    ]);
  }

  /** The body holds on an interval that starts at this end of the current one. */
  private from(anchor: 'x' | 'y', body: Formula): Formula {
    return anchor === 'y' ? this.formulas.diamond('A', body) : this.turning('Ai', 'A', body);
  }

  private to(anchor: 'x' | 'y', body: Formula): Formula {
    return anchor === 'x' ? this.formulas.diamond('Ai', body) : this.turning('A', 'Ai', body);
  }

  /** One step out and one back. Strictly, there is no step out of the first or the last point. */
  private turning(out: 'A' | 'Ai', back: 'A' | 'Ai', body: Formula): Formula {
    const { formulas } = this;
    const turn = formulas.diamond(out, formulas.diamond(back, body));
    if (this.shortest === 0) return turn;
    const atEdge = formulas.box(out, formulas.false);
    const alongEdge = formulas.diamond('G', formulas.and([atEdge, body]));
    return formulas.or([turn, formulas.and([atEdge, alongEdge])]);
  }
}

/** The tightest bounds that follow, or nothing if they contradict each other. */
function closure(bounds: readonly EndpointBound[]): Differences | undefined {
  const row = (own: Endpoint): Record<Endpoint, number> => ({
    x: Infinity,
    y: Infinity,
    u: Infinity,
    v: Infinity,
    [own]: 0,
  });
  const all: Differences = { x: row('x'), y: row('y'), u: row('u'), v: row('v') };
  for (const [left, right, most] of bounds) all[left][right] = Math.min(all[left][right], most);
  for (const via of ENDS) {
    for (const left of ENDS) {
      for (const right of ENDS) {
        all[left][right] = Math.min(all[left][right], all[left][via] + all[via][right]);
      }
    }
  }
  return ENDS.some((end) => all[end][end] < 0) ? undefined : all;
}
