// The truth definition, written out as in the language reference, and search over all small models.
// It shares nothing with the product but the shape of formulas.

import { lettersOf, signalsOf, subformulasOf } from '../../server/src/core/logic/traverse.js';

const meets = (x, y, u) => u === y;
const metBy = (x, y, u, v) => v === x;
const overlaps = (x, y, u, v) => x < u && u < y && y < v;
const overlappedBy = (x, y, u, v) => u < x && x < v && v < y;
const differs = (x, y, u, v) => x !== u || y !== v;

export const RELATED = {
  A: meets,
  Ai: metBy,
  L: (x, y, u) => y < u,
  Li: (x, y, u, v) => v < x,
  B: (x, y, u, v) => u === x && v < y,
  Bi: (x, y, u, v) => u === x && v > y,
  E: (x, y, u, v) => v === y && x < u,
  Ei: (x, y, u, v) => v === y && u < x,
  D: (x, y, u, v) => x < u && v < y,
  Di: (x, y, u, v) => u < x && y < v,
  O: overlaps,
  Oi: overlappedBy,
  Dp: (x, y, u, v) => x <= u && v <= y && differs(x, y, u, v),
  DBEi: (x, y, u, v) => u <= x && y <= v && differs(x, y, u, v),
  AO: (x, y, u, v) => meets(x, y, u) || overlaps(x, y, u, v),
  AOi: (x, y, u, v) => metBy(x, y, u, v) || overlappedBy(x, y, u, v),
  I: (x, y, u, v) => u <= y && x <= v && differs(x, y, u, v),
  G: () => true,
};

const COUNTED = {
  dur: (x, y, u, v) => x <= u && v <= y && v === u + 1,
  count: (x, y, u, v) => x <= u && v <= y,
  cover: (x, y, u, v) => u <= x && y <= v,
};

export function range(count) {
  return Array.from({ length: count }, (_, index) => index);
}

export function allIntervals(points, strict) {
  return range(points).flatMap((x) =>
    range(points)
      .filter((y) => (strict ? x < y : x <= y))
      .map((y) => [x, y]),
  );
}

/** The truth of formulas in the model whose points have these letters. */
export function truthInWord(word, strict, valuation) {
  const holdsOn = (name, [x, y]) =>
    word.slice(x, valuation === 'local' ? x + 1 : y + 1).every((names) => names.includes(name));
  const intervals = allIntervals(word.length, strict);
  const letters = Object.fromEntries(
    word.flat().map((name) => [name, intervals.filter((interval) => holdsOn(name, interval))]),
  );
  return truthIn({ points: word.length, letters, word }, strict, valuation);
}

/**
 * `model` has `points`, `letters` and perhaps `word` and `classes`, as a finite witness does. Only
 * projections and quantifiers need the valuation.
 */
export function truthIn(model, strict, valuation?) {
  const intervals = allIntervals(model.points, strict);
  const points = range(model.points);
  const memo = new Map();

  const atPoint = (test, x) => {
    if (test.kind === 'letter') return model.word[x].includes(test.name);
    if (test.kind === 'not') return !atPoint(test.body, x);
    if (test.kind === 'and') return test.operands.every((operand) => atPoint(operand, x));
    if (test.kind === 'iff') return atPoint(test.left, x) === atPoint(test.right, x);
    return true;
  };

  /** Whether the expression matches the points from .. to - 1. */
  const matches = (regex, from, to) => {
    const cuts = range(to - from + 1).map((offset) => from + offset);
    if (regex.kind === 'empty') return from === to;
    if (regex.kind === 'test') return to === from + 1 && atPoint(regex.test, from);
    if (regex.kind === 'choice') return regex.parts.some((part) => matches(part, from, to));
    if (regex.kind === 'sequence') {
      if (regex.parts.length === 0) return from === to;
      const rest = { kind: 'sequence', parts: regex.parts.slice(1) };
      return cuts.some((cut) => matches(regex.parts[0], from, cut) && matches(rest, cut, to));
    }
    if (from === to) return !regex.atLeastOnce || matches(regex.body, from, to);
    const more = { ...regex, atLeastOnce: false };
    return cuts.slice(1).some((cut) => matches(regex.body, from, cut) && matches(more, cut, to));
  };

  const compute = (formula, x, y) => {
    const { left, right, body } = formula;
    switch (formula.kind) {
      case 'true':
        return true;
      case 'point':
        return x === y;
      case 'length':
        return y - x >= formula.steps;
      case 'same':
        return model.classes ? model.classes[x] === model.classes[y] : x === y;
      case 'letter':
        return (model.letters[formula.name] ?? []).some(([u, v]) => u === x && v === y);
      case 'signal':
        return model.word?.[x].includes(formula.name) ?? false;
      case 'placed':
        return intervals.some(([u, v]) => {
          const at = { x, y, u, v };
          const meetsAll = formula.conditions.every(({ left, operator, right, offset }) =>
            operator === '<' ? at[left] < at[right] + offset : at[left] <= at[right] + offset,
          );
          return meetsAll && RELATED[formula.relation](x, y, u, v) && holds(body, u, v);
        });
      case 'amount': {
        const amount = ({ measure, of }) =>
          intervals.filter(([u, v]) => COUNTED[measure](x, y, u, v) && holds(of, u, v)).length;
        const sum = formula.terms.reduce((total, term) => total + term.factor * amount(term), 0);
        return sum >= formula.atLeast;
      }
      case 'projection':
        return [...subsets(points.slice(x + 1, y))].some((inner) => {
          const cuts = x === y ? [x] : [x, ...inner, y];
          if (!cuts.slice(1).every((cut, index) => holds(left, cuts[index], cut))) return false;
          const word = cuts.map((cut) => model.word[cut]);
          return truthInWord(word, strict, valuation)(right, 0, cuts.length - 1);
        });
      case 'exists':
        return [...subsets(range(y - x + 1))].some((chosen) => {
          const word = model.word.slice(x, y + 1).map((names, point) => {
            const others = names.filter((name) => name !== formula.name);
            return chosen.includes(point) ? [...others, formula.name] : others;
          });
          return truthInWord(word, strict, valuation)(body, 0, y - x);
        });
      case 'pattern':
        return matches(formula.regex, x, y + 1);
      case 'not':
        return !holds(body, x, y);
      case 'and':
        return formula.operands.every((operand) => holds(operand, x, y));
      case 'iff':
        return holds(left, x, y) === holds(right, x, y);
      case 'inevitable':
        return points.some((z) => holds(body, y, z));
      case 'star':
        return (
          x === y ||
          points.some(
            (z) => z > x && z <= y && holds(body, x, z) && (z === y || holds(formula, z, y)),
          )
        );
      case 'chop':
        return points.some((z) => {
          if (formula.operator === 'C') return holds(left, x, z) && holds(right, z, y);
          if (formula.operator === 'D') return holds(left, z, x) && holds(right, z, y);
          return holds(left, y, z) && holds(right, x, z);
        });
      default: {
        const { min = -Infinity, max = Infinity } = formula.delta ?? {};
        return intervals.some(([u, v]) => {
          const delta = v - u - (y - x);
          const reached = RELATED[formula.relation](x, y, u, v) && delta >= min && delta <= max;
          return reached && holds(body, u, v);
        });
      }
    }
  };

  const holds = (formula, x, y) => {
    if (strict ? x >= y : x > y) return false;
    const key = (formula.id * model.points + x) * model.points + y;
    if (!memo.has(key)) memo.set(key, compute(formula, x, y));
    return memo.get(key);
  };
  return holds;
}

function* subsets(items) {
  for (let mask = 0; mask < 2 ** items.length; mask++) {
    yield items.filter((_, index) => (mask >> index) & 1);
  }
}

function* partitions(points, classes = []) {
  if (classes.length === points) yield classes;
  else
    for (const next of range(Math.max(-1, ...classes) + 2))
      yield* partitions(points, [...classes, next]);
}

/** Every model of the problem's letters on this many points. */
export function* allModels(problem, points) {
  const names = lettersOf(problem.formula);
  const intervals = allIntervals(points, problem.strict);
  const places = problem.valuation === 'free' ? intervals : range(points);
  const usesSame = subformulasOf(problem.formula).some((part) => part.kind === 'same');
  const isFree = problem.valuation === 'free';
  const signals = signalsOf(problem.formula).filter((name) => !names.includes(name));
  const choices = [
    ...names.flatMap((name) => places.map((place) => ({ name, place }))),
    ...signals.flatMap((name) => range(points).map((place) => ({ name, place }))),
  ];
  for (const chosen of subsets(choices)) {
    const has = (name, place) => chosen.some((one) => one.name === name && one.place === place);
    const isTrue = (name, interval) => {
      const [x, y] = interval;
      if (problem.valuation === 'free') return has(name, interval);
      const read = problem.valuation === 'local' ? 1 : y - x + 1;
      return range(read).every((offset) => has(name, x + offset));
    };
    const letters = Object.fromEntries(
      names.map((name) => [name, intervals.filter((interval) => isTrue(name, interval))]),
    );
    const word = range(points).map((point) =>
      [...names, ...signals].filter((name) => has(name, point)),
    );
    for (const classes of usesSame ? partitions(points) : [undefined]) {
      yield { points, letters, classes, word: isFree && signals.length === 0 ? undefined : word };
    }
  }
}

/**
 * Tries every finite model, smallest first, while one size has at most `bits` free choices.
 * `searched` is the greatest size that was tried in full.
 */
export function smallestModel(problem, bits = 10) {
  const letters = lettersOf(problem.formula).length;
  const shortest = problem.strict ? 1 : 0;
  let searched = shortest;
  for (let points = shortest + 1; points <= 6; points++) {
    const intervals = allIntervals(points, problem.strict);
    const places = problem.valuation === 'free' ? intervals.length : points;
    if (letters * places + signalsOf(problem.formula).length * points > bits) break;
    for (const model of allModels(problem, points)) {
      const holds = truthIn(model, problem.strict, problem.valuation);
      const candidates = problem.initially ? [[0, shortest]] : intervals;
      const at = candidates.find(([x, y]) => holds(problem.formula, x, y));
      if (at) return { model: { kind: 'finite', ...model, at, smallest: true }, searched };
    }
    searched = points;
  }
  return { model: undefined, searched };
}
