// The model checker on problems with known answers, and what it tells the user about them.

import { describe, expect, test } from 'vitest';
import * as families from '../../../../bench/families/systems.js';
import { checksOf } from '../../../support/parse.js';
import { modelCheck, systemProblemFrom } from '../../../support/systems.js';
import { decide } from '../../../../server/src/core/decide.js';

async function answerTo(text, limits = {}, work?) {
  return modelCheck(await systemProblemFrom(text), limits, work);
}

const CYCLE = `system K {
  initial state a { p } -> a, b
  state b { q } -> c
  state c { q, r } -> a
  state lost { s } -> lost
}`;
const onCycle = (rule) => answerTo(`${CYCLE} check K satisfies ${rule}`);

const GRID = `system Grid {
  var x: 0..1000000 = 0
  var y: 0..1000000 = 0
  action right when x < 1000000 do x := x + 1
  action up when y < 1000000 do y := y + 1
  label goal = x == 20 & y == 20
  label outside = x < 0
}`;

describe('the families of the benchmarks', () => {
  test.each([
    ['a ring', families.ring(60), undefined],
    ['a ring, written out', families.writtenRing(60), undefined],
    ['a true QBF', families.copyingFormula(6, true), undefined],
    ['a false QBF', families.copyingFormula(6, false), 2],
    ['a row that can be tiled', families.countingRow(2, 3, 0), 12],
    ['a row that cannot', families.countingRow(2, 3, 1), undefined],
    ['a square that can be tiled', families.countingDiagonal(2, 2, 1), 51],
    ['a square that cannot', families.countingDiagonal(1, 2, 0), undefined],
  ])('%s', async (_, text, length) => {
    const { verdict, witness } = await answerTo(text);
    expect([verdict, witness?.states.length]).toEqual([length ? 'fails' : 'holds', length]);
  });

  test('the work on a ring grows linearly', async () => {
    for (const states of [3_000, 30_000]) {
      expect((await answerTo(families.ring(states), {}, 4 * states)).verdict).toBe('holds');
    }
  });
});

describe('a counterexample', () => {
  test('names each action and the variables that it changed', async () => {
    const { witness } = await answerTo(`system Lamp {
      var lit: bool = false
      var wear: 0..2 = 0
      action switch_on when !lit & wear < 2 do lit := true, wear := wear + 1
      action switch_off when lit do lit := false, wear := wear
      label worn = wear == 2
    }
    check Lamp satisfies [E] !worn with nonstrict`);
    expect(witness.states.at(-1)).toBe('lit=true, wear=2');
    expect(witness.steps).toEqual([
      { labels: [], changes: { lit: 'false', wear: '0' } },
      { labels: [], action: 'switch_on', changes: { lit: 'true', wear: '1' } },
      { labels: [], action: 'switch_off', changes: { lit: 'false' } },
      { labels: ['worn'], action: 'switch_on', changes: { lit: 'true', wear: '2' } },
    ]);
  });

  test.each([
    ['[E] !q', ['a', 'b', 'c'], [1, 2]],
    ['[D] !q', ['a', 'b', 'c', 'a'], [1, 2]],
    ['[D] !r with nonstrict, tree', ['a', 'b', 'c', 'a'], [2, 2]],
    ['[G] !p', ['a', 'a'], [0, 1]],
    ['[E] !s & [E] (len = 2 -> !<E> q)', ['a', 'a', 'b', 'c'], [1, 3]],
  ])('to %s points at the part that breaks it', async (rule, states, focus) => {
    expect((await onCycle(rule)).witness).toMatchObject({ states, focus });
  });

  test.each([
    ['[G] !q', ['a', 'b', 'c'], [1, 2]],
    ['[G] !r with nonstrict, tree', ['a', 'b', 'c'], [2, 2]],
    ['[G] !s', ['lost', 'lost'], [0, 1]],
  ])('to %s comes with a path to the part that breaks it', async (rule, states, focus) => {
    expect((await onCycle(rule)).witness.explanation).toMatchObject({ states, focus });
  });

  test('on traces is a short lasso', async () => {
    expect((await onCycle('[G] !q with traces')).witness).toMatchObject({
      prefix: [],
      loop: ['a', 'b', 'c'],
      focus: [1, 2],
    });
    expect((await onCycle('<L> q with traces')).witness).toMatchObject({ loop: ['a'] });
  });
});

describe('a system that goes wrong', () => {
  test.each([
    ['action up do n := n + 1', 'Action up sets n to 3, outside its range 0..2', 3],
    ['action up when 4 / (1 - n) > 0 do n := 1', 'Action up divides by zero', 2],
    ['action up when !f(n) do n := n + 1', 'Action up uses the index 2 of f, outside 0..1', 3],
    ['action up do n := 1, f(n) := true, f(1) := true', 'Action up assigns f(1) twice', 2],
    ['action up do n := 2 label odd = 1 % (n - 2) == 0', 'Label odd divides by zero', 2],
  ])('by %s shows the path there', async (members, reason, length) => {
    const variables = 'var n: 0..2 = 0 var f(i in 0..1): bool = false';
    const answer = await answerTo(`system S { ${variables} ${members} } check S satisfies true`);
    expect(answer).toMatchObject({ verdict: 'error', reason });
    expect(answer.witness.states).toHaveLength(length);
  });

  test('by a dead end gets a warning with the way there', async () => {
    const { remarks } = await answerTo(
      'system S { var n: 0..2 = 0 action up when n < 2 do n := n + 1 } check S satisfies true',
    );
    const message = 'No action is enabled in the state (n=2), which is reached by up, up.';
    expect(remarks).toEqual([{ code: 'dead-end-state', message }]);
  });
});

describe('past the limit on states', () => {
  const onGrid = (rule) =>
    answerTo(`${GRID} check Grid satisfies ${rule} with nonstrict`, {
      firstPart: 100,
      maxStates: 2_000,
    });

  test('the answer is unknown, with the count reached', async () => {
    const { verdict, reason } = await onGrid('[G] !outside');
    expect(verdict).toBe('unknown');
    expect(reason).toMatch(/the limit came at 2,00\d states\. No counterexample was found/);
  });

  test('a check that runs out of time while exploring says how far it came', async () => {
    const [{ task }] = await checksOf(`${GRID} check Grid satisfies [G] !outside`);
    const { reason } = decide(task, { milliseconds: 1 });
    expect(reason).toMatch(/states explored, and there are more\. More time may help/);
  });

  test('a counterexample found before is reported', async () => {
    expect((await onGrid('[E] !goal')).witness.states).toHaveLength(41);
    expect((await onGrid('[G] !goal')).witness.explanation.focus).toEqual([40, 40]);
  });

  test('the edge of what was explored is not taken for a dead end', async () => {
    const { verdict, reason } = await onGrid('[G] <A> !point');
    expect([verdict, reason]).toEqual(['unknown', expect.stringMatching(/takes all the states/)]);
  });
});

describe('a difference constraint between intervals that are not nested', () => {
  test.each(['A', 'L', 'Ai', 'Li'])('on %s is unknown, and says why', async (relation) => {
    const { verdict, reason } = await onCycle(`<${relation}>{delta = 0} true`);
    expect(verdict).toBe('unknown');
    expect(reason).toContain(`A difference constraint on ${relation} is undecidable`);
  });

  test('says so too if the work runs out', async () => {
    const [system] = families.ring(10_000).split('check');
    const text = `${system} check Ring satisfies <A>{delta = 0} true`;
    expect((await answerTo(text, {}, 20_000)).reason).toMatch(/out of work.*undecidable/);
  });

  test('is decided under a bound on the length, or by a short counterexample', async () => {
    expect((await onCycle('len <= 10 -> <A>{delta = 0} true')).verdict).toBe('holds');
    expect((await onCycle('<A>{delta = 0} p')).witness.states).toEqual(['a', 'b']);
  });
});

describe('the warning about a premise that never occurs', () => {
  const warningsOn = async (rule) => {
    const { verdict, remarks = [] } = await onCycle(rule);
    expect(verdict).toBe('holds');
    return remarks
      .filter(({ code }) => code === 'vacuous-rule')
      .map(({ message }) => /premise (.*) never occurs/.exec(message)[1]);
  };

  test.each([
    ['[G] (r -> p)', ["'r'"]],
    ['[G] (r -> !q)', ["'r'"]],
    ['[E] (s -> p) with nonstrict', ["'s'"]],
    ['[G] (p & q -> r) with nonstrict', ["'p & q'"]],
    ['[G] (!q & r -> p) with nonstrict', ["'!q & r'"]],
    ['[G] (<A> (p & q) -> r)', ["'<A> (p & q)'"]],
    ['[G] ([A] r -> p) with traces', ["'[A] r'"]],
    ['[G] (p -> q -> r)', ["'q'"]],
    ['[G] (q -> [D] (p -> r))', ["'p'"]],
    ['[G] (r -> [D] (p -> s))', ["'r'"]],
    ['[B]{delta = -1} (q -> r)', ["'q'"]],
    ['[G] (r -> p) & [G] (q -> len = 1) & (s -> p)', ["'r'", "'s'"]],
    ['all i in 1..2: [G] (t(i) -> p)', ["'t(1)'", "'t(2)'"]],
    ['all i in 1..1: [G] (t(i) & p -> q)', ["'t(i) & p' (about 't(1)')"]],
    ['answered(r, p) def answered(f, g) = [G] (f -> <A> g)', ["'r'"]],
  ])('is given on %s', async (rule, premises) => {
    expect(await warningsOn(rule)).toEqual(premises);
  });

  test.each([
    '[G] !(p & q)',
    '[G] !(r & !q) with nonstrict',
    '[G] (!r | q)',
    '[G] (p -> !q)',
    '[G] (p & q -> false)',
    '[G] (r -> q) with nonstrict',
    '[G] ((r -> p) | q)',
    'all i in 1..2, j in 1..2: i != j -> [G] !(t(i) & t(j))',
  ])('is not given on %s', async (rule) => {
    expect(await warningsOn(rule)).toEqual([]);
  });

  test('says when the premise holds on single states only', async () => {
    expect((await onCycle('[G] (r -> p)')).remarks[0].message).toContain("'with nonstrict'");
    expect((await onCycle('s -> p')).remarks[0].message).not.toContain('nonstrict');
  });

  test.each([
    ['traces', 'infinite path'],
    ['strict', 'step from an initial state'],
  ])('covers a system with no path to check, with %s', async (flag, lack) => {
    const answer = await answerTo(`system S { initial state a } check S satisfies p with ${flag}`);
    expect(answer.remarks[0].message).toContain(`has no ${lack}`);
  });
});

describe('assumptions of fairness do not multiply the states', () => {
  const LAMPS = `const N = 8
  system Lamps {
    var lit(i in 1..N): bool = false
    action flip(i in 1..N) do lit(i) := !lit(i)
  }
  default with traces, nonstrict
  def often(f) = [G] <L> f`;

  test.each([
    ['all i in 1..N: often(lit(i))', 'often(lit(N))', 'holds'],
    ['[G] all i in 1..N: <L> lit(i)', 'often(lit(1) & lit(2))', 'fails'],
    ['all i in 2..N: [G] (lit(i - 1) -> <L> lit(i))', 'often(lit(1)) -> often(lit(N))', 'holds'],
    [
      'all i in 2..N: often(lit(i - 1)) -> often(lit(i))',
      'often(lit(1)) -> often(lit(N))',
      'holds',
    ],
    [
      'all i in 2..N: often(lit(i - 1)) -> often(lit(i))',
      'often(lit(N)) -> often(lit(1))',
      'fails',
    ],
    ['all i in 2..N: <G> [L] lit(1) -> often(lit(i))', 'often(!lit(1) | lit(N))', 'holds'],
  ])('%s', async (assumption, rule, verdict) => {
    const text = `${LAMPS} check Lamps satisfies (${assumption}) -> (${rule})`;
    expect((await answerTo(text, {}, 500_000)).verdict).toBe(verdict);
  });
});

test('a thousand rules are no harder than one after the other', async () => {
  const { witness } = await onCycle('all i in 1..1000: len = i -> !(q & <E> t(i)) & i != 40');
  expect(witness.states).toHaveLength(41);
});
