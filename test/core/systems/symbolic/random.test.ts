// Each engine for systems by itself, against the others, direct evaluation and plain graph searches.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { Formulas } from '../../../../server/src/core/logic/formulas.js';
import { tabulate } from '../../../../server/src/core/logic/table.js';
import { answerTo } from '../../../../server/src/core/systems/decide.js';
import { checkSystem } from '../../../../server/src/core/systems/explicit/index.js';
import {
  checkByDiagrams,
  checkBySolver,
} from '../../../../server/src/core/systems/symbolic/index.js';
import { reach } from '../../../../server/src/core/systems/symbolic/invariants.js';
import { range } from '../../../support/brute-force.js';
import { firstBreach, TooLong } from '../../../support/paths.js';
import { seeded } from '../../../support/random.js';
import { finished, rules, rulesUnderFairness, stateLists } from '../../../support/systems.js';
import { systemProblem, withVariable } from '../../../support/systems.js';
import {
  graphOf,
  hasFairCycle,
  reachedIn,
  variableSystems,
} from '../../../support/variable-systems.js';

const BRANCHING = fc.record({ paths: fc.constantFrom('states', 'tree'), strict: fc.boolean() });
const TRACES = fc.record({
  paths: fc.constant('traces'),
  strict: fc.boolean(),
  initially: fc.boolean(),
});
const EXTRAS = ['C', 'D', 'T', 'star', 'pattern'];
const SYSTEMS = fc.oneof(variableSystems(), stateLists({ maxStates: 6 }).map(withVariable));

const lengthOf = ({ witness }) => witness?.states?.length;
const alone = (engine, problem) =>
  runAlone(
    (context) => engine(problem, context),
    () => false,
    3_000_000,
  ).value;

function claimed(engine, system, claim, letters) {
  const formulas = new Formulas();
  const table = tabulate(letters.map((name) => formulas.letter(name)));
  const semantics = { paths: 'states', strict: false, initially: false };
  const task = { kind: 'system', table, system, claim, semantics };
  return finished((context) => answerTo(task, (question) => engine(question, context)));
}

/** Runs a property that returns a verdict, and sees that each of the verdicts was common. */
function assertVerdicts(runs, verdicts, input, property) {
  const seen = [];
  fc.assert(
    fc.property(input, (drawn) => void seen.push(property(drawn))),
    seeded(runs),
  );
  for (const verdict of verdicts) {
    expect(seen.filter((one) => one === verdict).length, verdict).toBeGreaterThan(runs / 12);
  }
}

describe('decision diagrams agree with the explicit engine', () => {
  function agree([system, rule, semantics]) {
    const problem = systemProblem(system, rule, semantics);
    const [explicit, symbolic] = [checkSystem, checkByDiagrams].map((one) => alone(one, problem));
    fc.pre(explicit && symbolic && !/too large/.test(symbolic.reason));
    const summary = (answer) => [answer.verdict, answer.reason, lengthOf(answer), answer.states];
    expect(summary(symbolic)).toEqual(summary(explicit));
    expect(symbolic.remarks?.map(({ code }) => code)).toEqual(
      explicit.remarks?.map(({ code }) => code),
    );
    return symbolic.verdict;
  }
  const formulas = rules({ depth: 3, extras: EXTRAS });

  test('on finite paths', () => {
    assertVerdicts(180, ['holds', 'fails'], fc.tuple(SYSTEMS, formulas, BRANCHING), agree);
  });

  test('on the fair traces', () => {
    assertVerdicts(200, ['holds', 'fails'], fc.tuple(SYSTEMS, formulas, TRACES), agree);
  });

  test('where the formula assumes fairness', () => {
    assertVerdicts(60, ['holds', 'fails'], fc.tuple(SYSTEMS, rulesUnderFairness(), TRACES), agree);
  });
});

test('decision diagrams agree with direct evaluation on short paths', () => {
  const inward = rules({
    relations: ['B', 'E', 'D', 'Dp'],
    extras: ['C', 'star', 'delta', 'pattern'],
  });
  const input = fc.tuple(
    SYSTEMS,
    inward.filter((rule) => rule[1] !== 'G'),
    BRANCHING,
  );
  assertVerdicts(100, ['holds', 'fails'], input, ([system, rule, semantics]) => {
    const problem = systemProblem(system, rule, semantics);
    const answer = alone(checkByDiagrams, problem);
    try {
      const breach = firstBreach(graphOf(system), problem, 4, 0, 20_000);
      expect(lengthOf(answer) > 4 ? undefined : lengthOf(answer)).toBe(breach?.length);
    } catch (error) {
      fc.pre(!(error instanceof TooLong));
      throw error;
    }
    return answer.verdict;
  });
});

describe('the claims agree with graph searches', () => {
  const ALL = [checkSystem, checkByDiagrams, checkBySolver];

  test('keeps and reaches', () => {
    const input = fc.tuple(variableSystems(), fc.constantFrom('keeps', 'reaches'));
    assertVerdicts(60, ['holds', 'fails'], input, ([system, kind]) => {
      const states = graphOf(system);
      const passes = states[kind === 'keeps' ? 'every' : 'some'](({ labels }) =>
        labels.includes('p'),
      );
      const hasDeadEnd = states.some(({ edges }) => edges.length === 0);
      for (const engine of ALL) {
        const answer = claimed(engine, system, { kind }, ['p']);
        expect(answer.verdict, engine.name).toBe(passes ? 'holds' : 'fails');
        expect(answer.witness?.steps.at(-1).labels.includes('p')).toBe(
          passes === (kind === 'reaches') ? passes : undefined,
        );
        if (engine !== checkBySolver) expect(answer.states).toBe(String(states.length));
        if (!answer.witness) expect(answer.remarks !== undefined).toBe(hasDeadEnd);
      }
      return passes ? 'holds' : 'fails';
    });
  });

  test('leads, under fairness and with a deadline', () => {
    const input = fc.tuple(variableSystems(), fc.option(fc.nat(3), { nil: undefined, freq: 2 }));
    assertVerdicts(180, ['holds', 'fails'], input, ([system, within]) => {
      const states = graphOf(system);
      const where = (test) => range(states.length).filter((state) => test(states[state].labels));
      const waiting = new Set(where((labels) => !labels.includes('q')));
      let layer = where((labels) => labels.includes('p')).filter((state) => waiting.has(state));
      const ahead = reachedIn(states, waiting, layer);
      for (let step = 0; step < within; step++) {
        layer = [...new Set(layer.flatMap((one) => states[one].successors))].filter((one) =>
          waiting.has(one),
        );
      }
      const waitsTooLong =
        within === undefined ? hasFairCycle(system, states, ahead) : layer.length > 0;
      const ends = [...ahead].some((state) => states[state].edges.length === 0);
      const expected = waitsTooLong || ends ? 'fails' : 'holds';
      for (const engine of [checkSystem, checkByDiagrams]) {
        expect(claimed(engine, system, { kind: 'leads', within }, ['p', 'q']).verdict).toBe(
          expected,
        );
      }
      return expected;
    });
  });

  test('a system that goes wrong is an error for every engine', () => {
    assertVerdicts(
      70,
      ['holds', 'error'],
      fc.oneof(variableSystems({ safe: false }), variableSystems()),
      (drawn) => {
        const always = { name: 'always', condition: { kind: 'constant', value: 1 } };
        const system = { ...drawn, labels: [...drawn.labels, always] };
        const expected = graphOf(system) ? 'holds' : 'error';
        const answers = ALL.map((engine) => claimed(engine, system, { kind: 'keeps' }, ['always']));
        expect(answers.map(({ verdict }) => verdict)).toEqual(ALL.map(() => expected));
        return expected;
      },
    );
  });
});

test('an invariant of IC3 holds in every reachable state', () => {
  assertVerdicts(60, ['path', 'invariant'], variableSystems(), (system) => {
    const outcome = finished((context) => reach(system, system.labels[0], context));
    const holds =
      (values) =>
      ({ variable, bit, isOn }) =>
        Boolean(((values[variable] - system.variables[variable].min) >> bit) & 1) === isOn;
    for (const { values } of graphOf(system)) {
      for (const clause of outcome.invariant ?? []) expect(clause.some(holds(values))).toBe(true);
    }
    return Object.keys(outcome)[0];
  });
});
