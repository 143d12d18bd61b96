import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nestedFamily } from '../../../../bench/families/coarse.js';
import { hs3 } from '../../../../server/src/core/satisfiability/engines/hs3/index.js';
import { RowMachine } from '../../../../server/src/core/satisfiability/engines/hs3/machine.js';
import { searchWindows } from '../../../../server/src/core/satisfiability/engines/hs3/search.js';
import { searchBits } from '../../../../server/src/core/kit/transition/induction.js';
import { crossCheckedVerdict } from '../../../support/cross-check.js';
import { answerOf } from '../../../support/engines.js';
import { checksOf, conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const relations = ['L', 'Li', 'I', 'I', 'G'];
const semanticsOver = (order) =>
  fc.record({
    order: fc.constant(order),
    strict: fc.boolean(),
    initially: order === 'integers' ? fc.constant(false) : fc.boolean(),
  });

/** One question to the machine, with nothing to race against. */
const machineWith = (cap, rounds) => ({
  *run(problem, context) {
    const machine = new RowMachine(problem);
    const solver = context.solver({ eliminate: false });
    const bits = yield* machine.write(solver, cap ?? machine.exactCap, rounds, context);
    const { run: hasRun } = yield* searchBits(solver, bits, context);
    return { verdict: hasRun ? 'has a run' : 'unsat' };
  },
});

describe.each(['finite', 'naturals', 'integers'])('HS3 over %s', (order) => {
  test('decides random formulas, as the other procedures do', () => {
    fc.assert(
      fc.property(specs({ relations, depth: 3 }, 3), semanticsOver(order), (recipes, semantics) => {
        const problem = problemOfRecipes(recipes, semantics);
        expect(crossCheckedVerdict(hs3, problem, 30_000_000)).not.toBe('unknown');
      }),
      seeded(40),
    );
  });

  test('the machine has a run wherever there is a model', () => {
    const caps = fc.constantFrom(0, 0, 1, 2, undefined);
    const inputs = [specs({ relations, depth: 3 }, 3), semanticsOver(order), caps];
    fc.assert(
      fc.property(...inputs, (recipes, semantics, cap) => {
        const problem = problemOfRecipes(recipes, semantics);
        if (answerOf({ run: searchWindows }, problem, 20_000).verdict !== 'sat') return;
        expect(answerOf(machineWith(cap, 2), problem, 30_000).verdict).not.toBe('unsat');
      }),
      seeded(30),
    );
  });
});

describe('HS3', () => {
  test.each([
    ['hs3_bike_repairs_finite', 'unsat'],
    ['hs3_bike_repairs_naturals', 'sat'],
    ['hs3_own_label_is_no_witness', 'unsat'],
    ['hs3_first_interval_neighbours', 'unsat'],
    ['hs3_chordless_walk_finite', 'unsat'],
    ['hs3_chordless_walk_naturals', 'sat'],
    ['hs3_bounded_chain_integers', 'unsat'],
    ['hs3_global_is_definable', 'unsat'],
  ])('%s is %s', async (name, verdict) => {
    const check = (await conformanceChecks('coarse')).find((one) => one.name === name);
    expect(answerOf(hs3, problemOfTask(check.task), 2e7).verdict).toBe(verdict);
  });

  // The p-intervals all intersect one another, and everything intersects one of them.
  const unbounded = '[G] (<I> p | p) & [G] (p -> [L] !p)';
  test.each([
    [`${unbounded} over integers`, 'sat'],
    [`${unbounded} & [G] (p -> [I] !p) over integers`, 'unsat'],
    ['[G] <Li> p & [G] (p -> [Li] !p) over integers', 'unsat'],
    ['p & [G] (p -> <Li> p) over naturals', 'unsat'],
    ['p & [G] (p -> <Li> p) & [L] !p over integers', 'sat'],
    ['p & [L] !p & <L> [Li] p over integers', 'sat'],
    ['[G] (p & [I] !p) with nonstrict', 'sat'],
    ['[G] (p & [I] !p) over naturals', 'unsat'],
    ['[G] [L] false & <I> p & <I> (q & !p) & !p & !q', 'sat'],
  ])('%s is %s, and the machine agrees', async (text, verdict) => {
    const problem = await problemFrom(text);
    expect(answerOf(hs3, problem, 2e7).verdict).toBe(verdict);
    if (verdict === 'sat')
      expect(answerOf(machineWith(1, 2), problem, 2e7).verdict).toBe('has a run');
  });

  test('the nested family has models of four points', async () => {
    const [{ task }] = await checksOf(nestedFamily(63));
    expect(answerOf(hs3, problemOfTask(task), 2e7).witness.points).toBe(4);
  });
});
