// Systems with more states than can be listed, and the warnings on rules that miss single states.

import { describe, expect, test } from 'vitest';
import { philosophers, scheduler } from '../../../bench/families/protocols.js';
import { decide } from '../../../server/src/core/decide.js';
import { confirmCounterexample } from '../../../server/src/core/evidence/witnesses/system/check.js';
import { checksOf } from '../../support/parse.js';
import { finished, systemProblemFrom } from '../../support/systems.js';

async function resultOf(text, work = 3_000_000) {
  const [{ task }] = await checksOf(text);
  return decide(task, { milliseconds: 60_000, work });
}

test('the deadlock of twenty philosophers is forty steps away', async () => {
  const { verdict, witness, remarks } = await resultOf(philosophers(20, 'deadlock').text);
  expect([verdict, witness.states.length, remarks]).toEqual(['holds', 41, undefined]);
});

test.each(['safety', 'liveness', 'interval rule'])("%s of Milner's scheduler", async (question) => {
  const { verdict, states, engine } = await resultOf(scheduler(16, question).text);
  expect([verdict, states, engine]).toEqual(['holds', String(16 * 2 ** 17), 'diagrams']);
});

describe('a counter that takes a billion steps', () => {
  const counter = (last) => `system Up {
    var n: 0..1000000000 = 0
    var twice: 0..2 = 0
    action tick when n < 1000000000 do n := n + 1, twice := if twice == 0 then 2 else 0
    ${last}
  }`;
  const endless = counter('action rest when n == 1000000000');

  test.each([
    ['always n < 3', 4],
    ['always (point & n == 2 -> <A> (len <= 3 & <E> n == 9))', 6],
    ['always (n == 5 -> <Li> n == 7)', 6],
  ])('breaks %s on a prefix of its trace', async (rule, length) => {
    const { verdict, witness } = await resultOf(
      `${endless} check Up satisfies ${rule} with traces, nonstrict`,
    );
    expect([verdict, witness.kind, witness.states.length]).toEqual(['fails', 'track', length]);
  });

  test('has no trace to break a rule on, if it stops', async () => {
    const check = 'check Up satisfies always n < 3 with traces, nonstrict';
    expect((await resultOf(`${counter('')} ${check}`, 300_000)).verdict).toBe('unknown');
  });

  test('a prefix is no counterexample to what may still come', async () => {
    const flags = 'with traces, nonstrict';
    const { witness } = await resultOf(`${endless} check Up satisfies always n < 3 ${flags}`);
    const problem = await systemProblemFrom(
      `${endless} check Up satisfies always (n < 3 | <L> false | <L> !point) ${flags}`,
    );
    expect(finished((meter) => confirmCounterexample(witness, problem, meter)).reason).toBe(
      'the formula holds on it',
    );
  });

  test('keeps an invariant, by induction', async () => {
    const { verdict, engine } = await resultOf(`${endless} check Up keeps twice != 1`);
    expect([verdict, engine]).toEqual(['holds', 'invariants']);
  });
});

test('a wide choice is searched by the solver', async () => {
  const { verdict, witness } = await resultOf(
    `system Pick {
    var a: 0..60000 = 0  var b: 0..60000 = 0  var product: 0..1000000000 = 0
    action choose when a == 0 do a := 2..30000, b := 2..30000
    action multiply do product := a * b
  } check Pick reaches product == 1009 * 2003`,
    20_000_000,
  );
  expect(verdict).toBe('holds');
  expect(Object.values(witness.steps[1].changes).sort()).toEqual(['1009', '2003']);
});

test('a lasso that passes over a fair action is rejected', async () => {
  const text = (
    fair,
  ) => `system S { var on: bool = false  action wait  ${fair} action go do on := true }
    check S satisfies sometime on with traces`;
  const [{ witness }, problem] = [await resultOf(text('')), await systemProblemFrom(text('fair'))];
  expect(finished((meter) => confirmCounterexample(witness, problem, meter)).reason).toBe(
    'its loop is not fair to go',
  );
});

describe('a rule that differs from the rule on states', () => {
  const BLINK =
    'system M { initial state a { idle } -> b  state b { busy, hot } -> c  state c { busy } -> a }';

  test.each([
    ['always !hot', 'single-state'],
    ['always !(busy & hot) with traces', 'single-state'],
    ['always (idle -> <A> idle)', 'vacuous-rule'],
    ['always (hot -> <A> idle)', 'vacuous-rule single-state'],
    ['always (idle | busy) with nonstrict', 'state-invariant'],
    ['always (!idle -> busy)', 'state-invariant'],
    ['idle | busy', 'state-invariant'],
    ['always !(idle & busy)', undefined],
    ['always (busy -> len = 1)', undefined],
    ['always (idle | hot) with nonstrict', undefined],
    ['always (point -> idle | busy) with nonstrict', undefined],
  ])('%s gets %s', async (rule, code) => {
    const { remarks } = await resultOf(`${BLINK} check M satisfies ${rule}`);
    expect(remarks?.map((one) => one.code)).toEqual(code?.split(' '));
  });
});
