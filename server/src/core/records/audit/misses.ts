// Says why a formula is false on an interval of a case, and by how much it missed.

import type { Interval } from '../../evidence/witnesses/confirmation.js';
import type { SparseEvaluator } from '../../evidence/witnesses/sparse/evaluate.js';
import { targetsOf, waysOf } from '../../evidence/witnesses/sparse/modalities.js';
import { extreme, firstInterval } from '../../evidence/witnesses/sparse/search.js';
import { slice } from '../../evidence/witnesses/sparse/zone.js';
import type { Zone } from '../../evidence/witnesses/sparse/zone.js';
import { formatDuration } from '../../kit/time.js';
import { counted, listed } from '../../kit/wording.js';
import { among } from '../../logic/features.js';
import type { Formula, FormulaOf } from '../../logic/formula.js';
import type { Formulas } from '../../logic/formulas.js';
import type { EndpointCondition, Term } from '../../logic/terms.js';
import { conjunctsOf } from '../../logic/traverse.js';

export interface Miss {
  /** Empty if there is nothing plainer to say than that the formula is false. */
  readonly miss: string;
  /** In milliseconds, if it is a matter of time. */
  readonly by?: number;
}

type Modal = FormulaOf<'diamond' | 'placed'>;

const NOTHING: Miss = { miss: '' };
const MOST_REASONS = 3;
const DEEPEST = 8;

const time = (milliseconds: number): string =>
  milliseconds === 0 ? '0 s' : formatDuration(milliseconds);

/** A strict bound has become the next millisecond, which is not how it was written. */
function atMost(limit: number): string {
  return limit % 1000 === 999 ? `less than ${time(limit + 1)}` : time(limit);
}

function atLeast(limit: number): string {
  return limit % 1000 === 1 ? `more than ${time(limit - 1)}` : `at least ${time(limit)}`;
}

/** What to call the intervals on which a formula holds, if it is about letters. */
function nameOf(formula: Formula): string | undefined {
  if (formula.kind === 'letter' || formula.kind === 'signal') return formula.name;
  if (formula.kind === 'placed' && formula.relation === 'G') {
    const isRunning = formula.conditions.map((one) => one.left + one.right).join() === 'ux,xv';
    return isRunning ? nameOf(formula.body) : undefined;
  }
  if (formula.kind === 'and') {
    const letter = formula.operands.find(({ kind }) => kind === 'letter');
    return letter && `a matching ${nameOf(letter)}`;
  }
  if (formula.kind !== 'not') return undefined;
  if (formula.body.kind === 'signal') return `!${formula.body.name}`;
  if (formula.body.kind !== 'and') return undefined;
  const names = formula.body.operands.map((one) =>
    one.kind === 'not' ? nameOf(one.body) : undefined,
  );
  return names.includes(undefined) ? undefined : listed(names as string[], 'or');
}

/** A condition that keeps an end of the target at a distance from an end of the current interval. */
function isDistance({ left, right, offset }: EndpointCondition): boolean {
  return offset !== 0 && 'uv'.includes(left) !== 'uv'.includes(right);
}

export class Explainer {
  constructor(
    private readonly formulas: Formulas,
    private readonly evaluator: SparseEvaluator,
  ) {}

  why(formula: Formula, at: Interval, depth = 0): Miss {
    if (depth > DEEPEST) return NOTHING;
    const value = formula.kind !== 'not';
    const node = formula.kind === 'not' ? formula.body : formula;
    const length = at[1] - at[0];
    switch (node.kind) {
      case 'and':
        return this.connective(node.operands, value, at, depth);
      case 'point':
        return { miss: value ? `it lasted ${time(length)}, and is no point` : 'it took no time' };
      case 'length':
        return value
          ? {
              miss: `it lasted ${time(length)}; ${atLeast(node.steps)} is needed`,
              by: node.steps - length,
            }
          : {
              miss: `it lasted ${time(length)}; ${atMost(node.steps - 1)} is allowed`,
              by: length - node.steps + 1,
            };
      case 'letter':
      case 'signal':
        return { miss: `${node.name} ${value ? 'did not hold' : 'held'} then` };
      case 'diamond':
      case 'placed':
        if (node.kind === 'diamond' && node.delta) return NOTHING;
        return value ? this.absence(node, at, depth) : this.presence(node, at, depth);
      case 'amount':
        return this.amount(node, value, at);
      case 'true':
      case 'not':
      case 'same':
      case 'iff':
      case 'pattern':
      case 'chop':
      case 'star':
      case 'inevitable':
      case 'projection':
      case 'exists':
        return NOTHING;
    }
  }

  private connective(
    operands: readonly Formula[],
    isAnd: boolean,
    at: Interval,
    depth: number,
  ): Miss {
    const wrong = isAnd
      ? operands.filter((operand) => !this.evaluator.holds(operand, at))
      : operands.map((operand) => this.formulas.not(operand));
    const misses = wrong
      .slice(0, MOST_REASONS)
      .map((operand) => this.why(operand, at, depth + 1))
      .filter(({ miss }) => miss !== '');
    if (misses.length <= 1) return misses[0] ?? NOTHING;
    return { miss: misses.map(({ miss }) => miss).join(', and ') };
  }

  private zones(modal: Modal, [x, y]: Interval, without?: EndpointCondition): Zone[] {
    const conditions = modal.kind === 'placed' ? modal.conditions : [];
    const ways = waysOf(
      modal.relation,
      conditions.filter((condition) => condition !== without),
    );
    return ways.flatMap((way) => targetsOf(way, x, y, this.evaluator.all) ?? []);
  }

  /** A diamond is false: what it asks for came at the wrong time, or never. */
  private absence(modal: Modal, at: Interval, depth: number): Miss {
    const name = nameOf(modal.body);
    if (name === undefined) {
      // As in `<meets> within(...)`: the first target stands for all.
      const [zone] = this.zones(modal, at);
      const isAnchor = zone && (modal.relation === 'A' || modal.relation === 'Ai');
      const point = modal.relation === 'A' ? at[1] : at[0];
      const looksOn = isAnchor && conjunctsOf(modal.body).every(({ kind }) => kind === 'placed');
      return looksOn ? this.why(modal.body, [point, point], depth + 1) : NOTHING;
    }
    const distances = modal.kind === 'placed' ? modal.conditions.filter(isDistance) : [];
    const misses = distances.flatMap((one) => this.distance(modal, one, name, at) ?? []);
    if (misses.length > 0) return misses.reduce((best, one) => (one.by < best.by ? one : best));
    const truth = this.evaluator.truthOf(modal.body);
    const part = (from: number, to: number, order: 1 | -1): number | undefined => {
      const zone = slice(this.evaluator.all, 'x', from, to);
      return zone && extreme(truth, zone, 'x', order)?.x0;
    };
    const [later, earlier] = [part(at[0], Infinity, 1), part(0, at[0] - 1, -1)];
    if (later === undefined && earlier === undefined) return { miss: `${name} never came` };
    const gaps = [later, earlier].flatMap((start) => (start === undefined ? [] : [start - at[0]]));
    const gap = gaps.reduce((best, one) => (Math.abs(one) < Math.abs(best) ? one : best));
    if (gaps.length === 1 && gap !== 0) {
      return {
        miss: `${name} came only ${gap > 0 ? 'later, after' : 'earlier, the last'} ${time(Math.abs(gap))}${gap > 0 ? '' : ' before'}`,
      };
    }
    const when =
      gap === 0 ? 'at the same time' : `${time(Math.abs(gap))} ${gap > 0 ? 'later' : 'earlier'}`;
    return { miss: `${name} did not come as required; the nearest began ${when}` };
  }

  /** The target that would do if one bound on a distance were wider. */
  private distance(
    modal: Modal,
    condition: EndpointCondition,
    name: string,
    at: Interval,
  ): Required<Miss> | undefined {
    const isDeadline = 'uv'.includes(condition.left);
    const [end, own] = isDeadline
      ? [condition.left, condition.right]
      : [condition.right, condition.left];
    const most = condition.operator === '<' ? condition.offset - 1 : condition.offset;
    const [anchor, bound] = [at[own === 'x' ? 0 : 1], isDeadline ? most : -most];
    const truth = this.evaluator.truthOf(modal.body);
    const axis = end === 'u' ? 'x' : 'y';
    const found = this.zones(modal, at, condition).flatMap((zone) => {
      const line = extreme(truth, zone, axis, isDeadline ? 1 : -1);
      return (line && [firstInterval(truth, line) as Interval]) ?? [];
    });
    if (found.length === 0) return undefined;
    const gapOf = (target: Interval): number => target[axis === 'x' ? 0 : 1] - anchor;
    const target = found.reduce((best, one) =>
      Math.abs(gapOf(one) - bound) < Math.abs(gapOf(best) - bound) ? one : best,
    );
    const gap = gapOf(target);
    const verb = axis === 'y' && target[0] < target[1] ? 'ended' : 'came';
    const when = gap >= 0 ? `after ${time(gap)}` : `${time(-gap)} before`;
    const size = Math.abs(bound);
    const rule =
      isDeadline === bound > 0 ? `${atMost(size)} is allowed` : `${atLeast(size)} is needed`;
    return { miss: `${name} ${verb} ${when}; ${rule}`, by: Math.abs(gap - bound) };
  }

  /** A box is false: what it rules out has happened. */
  private presence(modal: Modal, at: Interval, depth: number): Miss {
    const truth = this.evaluator.truthOf(modal.body);
    const [target] = this.zones(modal, at)
      .flatMap((zone) => (truth.some(zone) ? [firstInterval(truth, zone) as Interval] : []))
      .sort((one, other) => one[0] - other[0]);
    if (!target) return NOTHING;
    const gap = target[0] - at[0];
    const when =
      gap === 0 ? 'at the same time' : gap > 0 ? `after ${time(gap)}` : `${time(-gap)} before`;
    const name = modal.body.kind === 'and' ? undefined : nameOf(modal.body);
    if (name !== undefined) return { miss: `${name} came ${when}, which is not allowed` };
    const letter = conjunctsOf(modal.body).find(({ kind }) => kind === 'letter');
    const rest = conjunctsOf(modal.body).filter((conjunct) => conjunct !== letter);
    const inner = this.why(this.formulas.not(this.formulas.and(rest)), target, depth + 1);
    const lead = letter ? `${nameOf(letter)} came ${when}` : when;
    if (inner.miss === '') return letter ? { miss: lead } : NOTHING;
    return { ...inner, miss: `${lead}${letter ? ', and' : ','} ${inner.miss}` };
  }

  private amount(sum: FormulaOf<'amount'>, isLower: boolean, at: Interval): Miss {
    const values = sum.terms.map((term) => {
      const single = this.formulas.amount([{ ...term, factor: 1 }], 1);
      if (single.kind !== 'amount') return at[1] - at[0];
      return this.evaluator.amountOf(among(single, ['amount'])).sumOn(...at);
    });
    const facts = sum.terms.flatMap((term, index) => termText(term, values[index]));
    const span = sum.terms.some(({ measure }) => measure === 'cover')
      ? ''
      : ` in ${time(at[1] - at[0])}`;
    const said = listed(facts.slice(0, MOST_REASONS)) + span;
    const [{ factor, measure }] = sum.terms;
    if (sum.terms.length > 1 && measure !== 'cover')
      return { miss: said + shareText(sum, isLower) };
    if (sum.terms.length > 1 || measure === 'cover') {
      const total = sum.terms.reduce((all, term, index) => all + term.factor * values[index], 0);
      const limit = isLower ? `${sum.atLeast} is needed` : `${sum.atLeast - 1} is allowed`;
      return { miss: `${said} used ${total} at once; ${limit}` };
    }
    const limit = Math.ceil(sum.atLeast / factor) - (isLower ? 0 : 1);
    if (measure === 'count') {
      return {
        miss: `${said}; ${isLower ? 'at least' : 'at most'} ${limit} ${limit === 1 ? 'is' : 'are'} ${isLower ? 'needed' : 'allowed'}`,
      };
    }
    const rule = isLower ? `${atLeast(limit)} is needed` : `${atMost(limit)} is allowed`;
    return { miss: `${said}; ${rule}`, by: Math.abs(values[0] - limit) };
  }
}

/** Of a sum such as `20 * dur(leak) <= len`: the share of the time that it sets. */
function shareText({ terms, atLeast: bound }: FormulaOf<'amount'>, isLower: boolean): string {
  const [whole, part] = terms;
  const isShare =
    terms.length === 2 &&
    whole.of.kind === 'true' &&
    part.factor < 0 &&
    (bound === 0 || bound === 1);
  if (!isShare || terms.some(({ measure }) => measure !== 'dur')) return '';
  const share = `${Number(((-100 * whole.factor) / part.factor).toPrecision(4))} % of the time`;
  if (isLower) return `; ${bound === 0 ? '' : 'less than '}${share} is allowed`;
  return `; ${bound === 0 ? 'more than' : 'at least'} ${share} is needed`;
}

function termText({ measure, of }: Term<Formula>, value: number): string[] {
  if (measure === 'cover') return value > 0 ? [nameOf(of) ?? 'another'] : [];
  if (measure === 'count') return [`${nameOf(of) ?? 'it'} came ${counted(value, 'time')}`];
  return of.kind === 'true' ? [] : [`${nameOf(of) ?? 'the condition'} held for ${time(value)}`];
}
