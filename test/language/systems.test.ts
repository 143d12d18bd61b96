// The terms, actions and claims of systems, from their text to their verdicts.

import { describe, expect, test } from 'vitest';
import { decide } from '../../server/src/core/decide.js';
import { load } from '../support/parse.js';

async function resultsOf(text) {
  const { diagnostics, checks } = await load(text);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return checks.map(({ task }) => decide(task, { milliseconds: 20_000 }));
}

const QUEUE = `
  const K = 3
  def cap(n) = min(n, K)
  def load = sum i in 1..K: q(i) != none
  system Q {
    var q(i in 1..K): { none, low, high } = none
    var n: 0..K = 0
    var odd: bool = false
    action put when n < K do q(n + 1) := { low, high }, n := cap(n + 1), odd := !odd
    fair action get when n > 0
      do all i in 1..K: q(i) := if i < K then q(i + 1) else none, n := max(n - 1, 0), odd := !odd
    action flip when n > 0 do q(1) := if q(1) == low then high else low
    label empty = n == 0
    label used(i in 1..K) = q(i) != none
  }`;

describe('on a queue', () => {
  test.each([
    ['keeps load == n', 'holds'],
    ['keeps (sum i in 1..K: used(i)) == n & odd == (n % 2 == 1)', 'holds'],
    ['keeps (max i in 1..K: if used(i) then i else 0) == n', 'holds'],
    ['keeps (min i in 1..K: abs(i - n)) <= 1', 'holds'],
    ['keeps (min i in 1..K: abs(i - n)) == 0', 'fails'],
    ['keeps !deadlock', 'holds'],
    ['reaches q(1) == high & q(3) == low', 'holds'],
    ['reaches empty & odd', 'fails'],
    ['leads n == K to n < K', 'holds'],
    ['leads n == K to n < K within 9', 'fails'],
    ['leads n == K to empty', 'fails'],
    ['leads empty to !empty within 1', 'holds'],
    ['leads empty to !empty within 0', 'fails'],
    ['satisfies always n <= K', 'holds'],
    ['satisfies all i in 1..K: always (n >= i -> q(i) != none)', 'holds'],
    ['satisfies always load < K', 'fails'],
    ['satisfies always (n == K -> <A> <A> get) with traces', 'holds'],
    ['satisfies always (n == K -> <A> get) with traces', 'fails'],
    ['satisfies always (put -> len = 1 & !(n == 0))', 'holds'],
    ['satisfies always !flip', 'fails'],
    ['satisfies always (len <= 9 -> count(put) <= 6)', 'holds'],
    ['satisfies always (len <= 9 -> count(put) <= 5)', 'fails'],
    ['satisfies always (len <= 4 -> dur(n == 0) <= 2)', 'holds'],
    ['satisfies always (point & n == 1 -> <Ai> put & <Ai> get) with nonstrict', 'holds'],
    ['satisfies always (point & n == 1 -> <Ai> put) with nonstrict, tree', 'fails'],
    ['satisfies always (n == K -> used(cap(7)) & used(if K > 2 then 2 else 9))', 'holds'],
  ])('%s', async (claim, verdict) => {
    const [result] = await resultsOf(`${QUEUE} check Q ${claim}`);
    expect([result.verdict, result.states, result.remarks]).toEqual([verdict, '15', undefined]);
  });

  test('a spec that reads variables is checked only on the system', async () => {
    const results = await resultsOf(`${QUEUE} spec S { require always n < K } check Q violates S`);
    expect(results.map(({ verdict }) => verdict)).toEqual(['fails']);
  });

  test.each([
    ['check Q keeps emty', "'Q' has no variable or label 'emty'. Did you mean 'empty'?"],
    ['check Q keeps n', "'n' is an integer, but must be true or false."],
    ['check Q keeps put', /'put' is an action/],
    ['check Q keeps always empty', /speaks of intervals/],
    ['check Q keeps q == none', "'q' takes 1 argument, not 0."],
    ['check Q keeps q(1) == 2', /must be one of none, low or high/],
    ['check Q keeps sum i in 1..K: used(i) <= 1', /Write '\(sum i in 1\.\.K: used\(i\)\) <= 1'/],
    ['check Q keeps empty with traces', /takes no flags/],
    ['check Q leads empty to odd within -1', /negative/],
    ['check Q leads empty', /expected 'to'/],
    ['check Q satisfies always n', "'n' is an integer, but must be true or false."],
    ['check Q satisfies always q(4) == low', /There is no 'q\(4\)'/],
    ['check Q satisfies [G] p pattern p = {put}', /pattern/],
    ['check sat load = 1', /only in a check on that system/],
    ['timeline T { p [0, 1] } check T keeps p', /a claim about a system/],
    ['system S { var b: bool action a do b := false..true }', /no integer/],
    ['system S { var x: 0..1 action a do x := if x == 0 then 1 else false }', /must be an integer/],
    ['system S { var x: 0..1 action a do x := min i in 1..0: i }', /range is empty/],
  ])('%s is an error', async (text, message) => {
    const { diagnostics } = await load(`${QUEUE}\n${text}`);
    expect(diagnostics.map((one) => one.message)).toEqual([
      typeof message === 'string' ? message : expect.stringMatching(message),
    ]);
  });
});

test.each([
  ['', 'fails'],
  ['fair', 'fails'],
  ['strongly fair', 'holds'],
])('a "%s" action that is enabled only now and then', async (fairness, verdict) => {
  const [result] = await resultsOf(`
    system S {
      var open: bool
      var done: bool = false
      action blink do open := !open
      ${fairness} action pass when open do done := true
    }
    check S leads true to done`);
  expect(result.verdict).toBe(verdict);
});

test('the claims on a list of states look at reachable states and dead ends', async () => {
  const { checks } = await load(`
    system S { initial state a { p } -> b, c  state b { q } -> a  state c { p }  state d -> a }
    check S keeps p | q   check S reaches d   check S reaches deadlock & p
    check S leads q to p within 1   check S leads p to q`);
  const results = checks.map(({ task }) => decide(task, { milliseconds: 20_000 }));
  expect(results.map(({ verdict }) => verdict)).toEqual([
    'holds',
    'fails',
    'holds',
    'holds',
    'fails',
  ]);
  expect([results[0].states, results[4].witness.states]).toEqual(['3', ['a', 'c']]);
});

test('a choice that is out of range, or empty, is an error of the system', async () => {
  const results = await resultsOf(`
    system A { var x: 0..3 = 0 action a do x := x..x + 1 } check A keeps true
    system B { var x: 0..3 = 0 action a do x := x + 1..3 } check B keeps true`);
  expect(results.map(({ reason }) => reason)).toEqual([
    'Action a sets x to 4, outside its range 0..3',
    'Action a has no value for x, as 4..3 is empty',
  ]);
});

test('the new words are still names', async () => {
  const results = await resultsOf(`
    def least(i) = min(i, 2)
    check sat if & then & else & sum & min(1, 2) & !least(2) & abs(1) & keeps & within & if(1)
    check keeps: sat leads
    system S { var fair: bool = true  var max: 0..3 = 0  action strongly do max := max(max, 1), fair := fair
      action fair action b label reaches = fair }
    check S keeps reaches`);
  expect(results.map(({ verdict }) => verdict)).toEqual(['sat', 'sat', 'holds']);
});
