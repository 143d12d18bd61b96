import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { DifferenceSolver } from '../../../../server/src/core/kit/sat/difference-solver.js';
import { TRUE } from '../../../../server/src/core/kit/sat/solver.js';
import { seeded } from '../../../support/random.js';

const point = fc.integer({ min: 0, max: 2 });
/** `left - right <= bound`. */
const atom = fc.tuple(point, point, fc.integer({ min: -3, max: 2 }));
const clauses = fc.array(fc.array(atom, { minLength: 1, maxLength: 3 }), {
  minLength: 4,
  maxLength: 14,
});

const satisfies = (values, system) =>
  system.every((clause) =>
    clause.some(([left, right, bound]) => values[left] - values[right] <= bound),
  );

/** Bounds are at most 3, so three points never need to lie more than 6 apart. */
function hasSolution(system) {
  const range = Array.from({ length: 13 }, (_, index) => index - 6);
  return range.some((second) => range.some((third) => satisfies([0, second, third], system)));
}

function* solveInSteps(system, meter) {
  const solver = new DifferenceSolver(meter);
  const points = [solver.point(), solver.point(), solver.point()];
  for (const [premise, clause] of system.entries()) {
    const options = clause.map(([left, right, bound]) =>
      solver.atMost(points[left], points[right], bound),
    );
    solver.demand(TRUE, options, premise);
    solver.reconsider(options[0]);
    if (!(yield* solver.solve(TRUE, Infinity))) return { core: solver.core };
  }
  return { positions: solver.positions() };
}

test('the difference solver gives a solution, or a core that has none', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(clauses, (system) => {
      const { core, positions } = runAlone(
        (meter) => solveInSteps(system, meter),
        () => false,
      ).value;
      outcomes.add(core ? 'core' : 'solution');
      if (core) expect(hasSolution(core.map((premise) => system[premise]))).toBe(false);
      else expect(satisfies(positions, system)).toBe(true);
    }),
    seeded(1_000),
  );
  expect(outcomes.size).toBe(2);
});
