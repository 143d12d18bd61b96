import { expect, test } from 'vitest';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { FALSE, TRUE } from '../../../../server/src/core/kit/sat/solver.js';
import { range } from '../../../support/brute-force.js';

const never = () => false;

function addPigeonhole(solver, holes) {
  const pigeons = range(holes + 1).map(() => range(holes).map(() => solver.variable()));
  pigeons.forEach((places, index) => {
    solver.add(places);
    for (const other of pigeons.slice(index + 1)) {
      places.forEach((place, hole) => solver.add([-place, -other[hole]]));
    }
  });
}

test('gives models and cores, and refuses what is no literal', () => {
  const { value } = runAlone(function* (context) {
    const solver = context.solver();
    const [a, b, c, unused] = range(4).map(() => solver.variable());
    solver.add([-a, b, FALSE]);
    solver.prefer(c);
    expect(() => solver.add([a, undefined])).toThrow('not a literal');
    expect(() => solver.value(a)).toThrow('no model');
    expect(yield* solver.solve([a])).toBe(true);
    expect([b, -b, c, unused, TRUE].map(solver.model())).toEqual([true, false, true, false, true]);
    expect(yield* solver.solve([c, a, -b])).toBe(false);
    return [c, a, -b].filter((literal) => solver.failed(literal)).length;
  }, never);
  expect(value).toBe(2);
});

test('a hard call pauses, resumes and counts the same work every time', () => {
  const attempt = (work) =>
    runAlone(
      function* (context) {
        const solver = context.solver();
        addPigeonhole(solver, 7);
        return yield* solver.solve();
      },
      never,
      work,
    );
  expect(attempt(3000).value).toBeUndefined();
  expect(attempt(Infinity).value).toBe(false);
  expect(attempt(Infinity).spent).toBe(attempt(Infinity).spent);
});
