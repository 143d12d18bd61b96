// The truth definition on the paths of a system, written out as in the language reference. A target
// lies on a line through the current path, which is followed for `horizon` steps either way. That
// is exact if the system has no longer path or the formula looks only inside, and otherwise a
// guess.

import { RELATED, range, truthInWord } from './brute-force.js';

/** Thrown when an evaluation has looked at too many targets. */
export class TooLong extends Error {}

/** Every way to go on from a path by exactly this many steps. */
function continuations(path, steps, neighbours) {
  if (steps <= 0) return [path];
  const longer = neighbours(path.at(-1)).map((state) => [...path, state]);
  return longer.flatMap((next) => continuations(next, steps - 1, neighbours));
}

/** The paths of 1 to `most` states from the given states, the shorter first. */
export function pathsFrom(states, starts, most) {
  const paths = starts.map((start) => [start]);
  for (const path of paths) {
    if (path.length < most) paths.push(...continuations(path, 1, (s) => states[s].successors));
  }
  return paths;
}

export function initialOf(states) {
  return range(states.length).filter((state) => states[state].initial);
}

/** The lassos of up to `most` states from an initial state. */
export function lassosOf(states, most) {
  return pathsFrom(states, initialOf(states), most).flatMap((path) =>
    range(path.length)
      .filter((start) => states[path.at(-1)].successors.includes(path[start]))
      .map((start) => ({ prefix: path.slice(0, start), loop: path.slice(start) })),
  );
}

/** A lasso as a system with one infinite path, on which `tree` and `traces` mean the same. */
export function unrolled(states, { prefix, loop }) {
  return [...prefix, ...loop].map((state, position, all) => ({
    initial: position === 0,
    labels: states[state].labels,
    successors: [position + 1 < all.length ? position + 1 : prefix.length],
  }));
}

/**
 * `holds(formula, path, x)` reads the formula from position x to the end of the path. What comes
 * before x is the history, which the semantics `states` forgets.
 */
export function truthOnPaths(states, { paths, strict }, horizon, allowance = 300_000) {
  const forgets = paths === 'states';
  const successors = (state) => states[state].successors;
  const predecessors = (state) => range(states.length).filter((s) => successors(s).includes(state));
  const memo = new Map();

  /** Whether the test passes on some line through the path that reaches from u to v. */
  const onSomeLine = (path, u, v, test) => {
    if (u < 0 && !forgets) return false;
    const shift = Math.max(-u, 0);
    return continuations(path.toReversed(), shift, predecessors).some((backwards) =>
      continuations(backwards.toReversed(), v - path.length + 1, successors).some((line) =>
        test((formula, from, to) => holds(formula, line.slice(0, to + shift + 1), from + shift)),
      ),
    );
  };

  /** Whether every maximal path from position y has a stretch of `body` that starts there. */
  const inevitably = (body, path, y) =>
    holds(body, path, y) ||
    (path.length <= y + horizon &&
      successors(path.at(-1)).length > 0 &&
      continuations(path, 1, successors).every((next) => inevitably(body, next, y)));

  const diamond = ({ relation, body, delta }, path, x, y) => {
    const { min = -Infinity, max = Infinity } = delta ?? {};
    const fits = (u, v) => v - u - (y - x) >= min && v - u - (y - x) <= max;
    // Under a difference constraint a target may have to be as long as the current interval.
    const reach = horizon + (delta ? y - x : 0);
    if (relation === 'G') {
      const key = `G${body.id} ${delta ? [y - x, min, max] : ''}`;
      const starts = forgets ? range(states.length) : initialOf(states);
      const hasTarget = (other) =>
        range(forgets ? 1 : other.length).some(
          (u) => fits(u, other.length - 1) && holds(body, other, u),
        );
      if (!memo.has(key)) memo.set(key, pathsFrom(states, starts, reach + 2).some(hasTarget));
      return memo.get(key);
    }
    for (let v = forgets ? -reach : 0; v <= y + reach; v++) {
      for (let u = v; u >= (forgets ? -reach : 0); u--) {
        if (!RELATED[relation](x, y, u, v) || !fits(u, v)) continue;
        if (onSomeLine(path, u, v, (on) => on(body, u, v))) return true;
      }
    }
    return false;
  };

  const compute = (formula, path, x, y) => {
    const { left, right, body } = formula;
    const inside = (part, from, to) => holds(part, path.slice(0, to + 1), from);
    const cuts = range(y - x + 1).map((offset) => x + offset);
    switch (formula.kind) {
      case 'letter':
        return path.slice(x).every((state) => states[state].labels.includes(formula.name));
      case 'not':
        return !holds(body, path, x);
      case 'and':
        return formula.operands.every((operand) => holds(operand, path, x));
      case 'iff':
        return holds(left, path, x) === holds(right, path, x);
      case 'inevitable':
        return inevitably(body, path, y);
      case 'diamond':
        return diamond(formula, path, x, y);
      case 'amount': {
        const amount = ({ measure, of }) =>
          cuts.flatMap((u) =>
            cuts.filter((v) => (measure === 'dur' ? v === u + 1 : v >= u) && inside(of, u, v)),
          ).length;
        const sum = formula.terms.reduce((total, term) => total + term.factor * amount(term), 0);
        return sum >= formula.atLeast;
      }
      case 'star':
        return (
          x === y ||
          cuts.some((z) => z > x && inside(body, x, z) && (z === y || inside(formula, z, y)))
        );
      case 'chop':
        if (formula.operator === 'C') {
          return cuts.some((z) => inside(left, x, z) && inside(right, z, y));
        }
        if (formula.operator === 'T') {
          return range(horizon + 1).some((steps) =>
            onSomeLine(
              path,
              x,
              y + steps,
              (on) => on(left, y, y + steps) && on(right, x, y + steps),
            ),
          );
        }
        return range((forgets ? horizon : x) + 1).some((steps) =>
          onSomeLine(path, x - steps, y, (on) => on(left, x - steps, x) && on(right, x - steps, y)),
        );
      default: {
        const word = path.slice(x).map((state) => states[state].labels);
        return truthInWord(word, strict, 'homogeneous')(formula, 0, y - x);
      }
    }
  };

  const holds = (formula, path, x = 0) => {
    if (forgets && x > 0) return holds(formula, path.slice(x));
    if (--allowance < 0) throw new TooLong();
    if (strict && x === path.length - 1) return false;
    const key = `${formula.id} ${x} ${path.join('')}`;
    if (!memo.has(key)) memo.set(key, compute(formula, path, x, path.length - 1));
    return memo.get(key);
  };
  return holds;
}

/** A shortest initial path of up to `most` states on which the formula is false. */
export function firstBreach(states, problem, most, horizon, allowance?) {
  const holds = truthOnPaths(states, problem, horizon, allowance);
  const least = problem.strict ? 2 : 1;
  return pathsFrom(states, initialOf(states), problem.initially ? least : most).find(
    (path) => path.length >= least && !holds(problem.formula, path),
  );
}
