// Advice against the enumeration of all subsets and all models. Every requirement bounds the model
// to three points, so that enumeration is complete.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTask } from '../../../../server/src/core/contract/open-task.js';
import { restoreParts } from '../../../../server/src/core/contract/parts.js';
import { finish } from '../../../../server/src/core/contract/work.js';
import {
  advise,
  anotherModel,
  decide,
  seekingScenarios,
} from '../../../../server/src/core/index.js';
import { hittingSets } from '../../../../server/src/core/satisfiability/advice/hitting-sets.js';
import { allIntervals, allModels, range, truthIn } from '../../../support/brute-force.js';
import { checksOf } from '../../../support/parse.js';
import { seeded } from '../../../support/random.js';

const ample = { milliseconds: Infinity, work: 20_000_000 };
const literal = (...names) => fc.constantFrom(...names.flatMap((name) => [name, `!${name}`]));
const step = fc.constantFrom('', '', '', '<A> ', '[A] ', '<B> ', '[Bi] ', '<G> ');
const effect = (...names) => fc.tuple(step, literal(...names)).map((pieces) => pieces.join(''));
const rule = (premises, conclusion) =>
  fc.tuple(fc.constantFrom(...premises), conclusion).map(([p, c]) => `always (${p} -> ${c})`);
const anyRule = rule(['a', 'b', 'c', 'a & b', '!c'], effect('a', 'b', 'c'));
const goal = fc.constantFrom('sometime a', 'sometime b', 'c', '<A> a', 'always !b', 'always !c');
const listOf = (item, least, most) => fc.array(item, { minLength: least, maxLength: most });

/** The spec with what holds in each of its models, on each interval. */
async function enumerated(requirements, flags = '') {
  const lines = requirements.map((text, index) => `require r${index}: ${text} & always len <= 2`);
  const [{ task }] = await checksOf(`spec S ${flags} { ${lines.join('\n')} }`);
  const problem = openTask(task);
  const { formulas, strict } = problem;
  const { parts, rules } = restoreParts(formulas, task.parts);
  const letters = formulas.and(['a', 'b', 'c'].map((name) => formulas.letter(name)));
  const worlds = (strict ? [2, 3] : [1, 2, 3]).flatMap((points) =>
    [...allModels({ ...problem, formula: letters }, points)].flatMap((model) => {
      const truth = truthIn(model, strict);
      const intervals = allIntervals(points, strict);
      const startsOf = (formula) =>
        intervals.filter((one) => truth(formula, ...one)).map(([x]) => x);
      return intervals.map((at) => ({ holds: (formula) => truth(formula, ...at), startsOf }));
    }),
  );
  const modelsOf = (indices) =>
    worlds.filter(({ holds }) => indices.every((index) => holds(parts[index].formula)));
  const result = decide(task, ample);
  return { task, problem, parts, rules, worlds, modelsOf, result, all: range(parts.length) };
}

const subsetsOf = (all) =>
  range(2 ** all.length).map((bits) => all.filter((_, at) => (bits >> at) & 1));
const less = (set, ...members) => set.filter((member) => !members.includes(member));
const sorted = (sets) => sets.map(String).sort();

function expectMinimal(parts, refutes) {
  expect(refutes(parts)).toBe(true);
  for (const part of parts) expect(refutes(less(parts, part))).toBe(false);
}

test('hitting sets are all the minimal ones, the smallest first', () => {
  const sets = listOf(fc.uniqueArray(fc.nat(6), { minLength: 1, maxLength: 4 }), 1, 6);
  fc.assert(
    fc.property(sets, (given) => {
      const hits = (set) => given.every((one) => one.some((member) => set.includes(member)));
      const minimal = subsetsOf(range(7)).filter(
        (set) => hits(set) && set.every((member) => !hits(less(set, member))),
      );
      const found = [...hittingSets(given)].filter(Boolean);
      expect(sorted(found)).toEqual(sorted(minimal));
      expect(found.map(({ length }) => length)).toEqual(found.map(({ length }) => length).sort());
    }),
    seeded(200),
  );
});

test('conflicts are minimal and complete, and repairs are the smallest', async () => {
  const counts = new Set();
  const tense = rule(['a', 'a', 'b'], fc.oneof(literal('b', 'c'), effect('b', 'c')));
  const specs = fc.tuple(fc.constant('sometime a'), listOf(goal, 1, 2), listOf(tense, 4, 4));
  await fc.assert(
    fc.asyncProperty(specs, async (texts) => {
      const { task, result, worlds, parts, all } = await enumerated(texts.flat());
      const met = new Set(
        worlds.map(({ holds }) => all.filter((one) => holds(parts[one].formula)).join()),
      );
      const greatest = [...met].map((text) => text.split(','));
      const fails = (set) => !greatest.some((one) => set.every((part) => one.includes(`${part}`)));
      expect(result.verdict).toBe(fails(all) ? 'unsat' : 'sat');
      if (!fails(all)) return;
      const { conflicts, allConflicts, repairs } = advise(task, result, ample, 'repairs');
      const minimal = subsetsOf(all).filter(
        (set) => fails(set) && set.every((part) => !fails(less(set, part))),
      );
      expect(sorted(conflicts.map(({ parts }) => parts))).toEqual(sorted(minimal));
      expect(allConflicts).toBe(true);
      const cures = subsetsOf(all).filter((set) => !fails(less(all, ...set)));
      const fewest = Math.min(...cures.map(({ length }) => length));
      expect(sorted(repairs)).toEqual(sorted(cures.filter(({ length }) => length === fewest)));
      counts.add(Math.min(conflicts.length, 3));
    }),
    seeded(20),
  );
  expect(counts.size).toBe(3);
});

test('just the dead rules are warned of, with minimal reasons, and scenarios do as they say', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(listOf(anyRule, 2, 4), listOf(goal, 0, 1), async (some, goals) => {
      const { task, result, problem, parts, rules, modelsOf, all } = await enumerated([
        ...some,
        ...goals,
      ]);
      if (result.verdict !== 'sat') return;
      const { deadRules, unexamined, scenario } = advise(task, result, ample);
      const isDead = ({ premise }, among) =>
        modelsOf(among).every(({ startsOf }) => startsOf(premise).length === 0);
      const [dead, alive] = [true, false].map((wanted) =>
        range(rules.length).filter((index) => isDead(rules[index], all) === wanted),
      );
      expect([sorted(deadRules.map(({ rule }) => rule)), unexamined]).toEqual([sorted(dead), []]);
      for (const { rule: index, parts: reason } of deadRules) {
        expectMinimal(reason, (set) => isDead(rules[index], [rules[index].part, ...set]));
      }
      const metIn = (witness) =>
        all.filter((one) => truthIn(witness, true)(parts[one].formula, ...witness.at));
      const firedIn = (witness) =>
        alive.filter((one) =>
          truthIn(witness, true)(problem.formulas.diamond('G', rules[one].premise), ...witness.at),
        );
      const { covering, breaking } = finish(
        seekingScenarios(task, { breakable: all.length, signals: [] }, ample),
      );
      for (const { witness, fired } of [scenario, ...covering]) {
        expect([metIn(witness), firedIn(witness)]).toEqual([all, fired]);
      }
      expect(sorted([...new Set(covering.flatMap(({ fired }) => fired))])).toEqual(sorted(alive));
      for (const missed of less(alive, ...scenario.fired)) {
        const firesAll = ({ startsOf }) =>
          [missed, ...scenario.fired].every((one) => startsOf(rules[one].premise).length > 0);
        expect(modelsOf(all).some(firesAll)).toBe(false);
      }
      for (const index of range(some.length)) {
        const { witness, isImpossible } = breaking[index];
        expect(isImpossible).toBe(modelsOf(less(all, index)).length === modelsOf(all).length);
        if (!isImpossible) expect(metIn(witness)).toEqual(less(all, index));
      }
      seen.add(dead.length > 0);
    }),
    seeded(15),
  );
  expect(seen.size).toBe(2);
});

test.each(['', 'with local, nonstrict'])(
  'clashes are those of the definition %s',
  async (flags) => {
    const seen = new Set();
    const demands = fc.oneof(literal('c'), effect('c'), fc.constantFrom('len = 1', 'len = 2'));
    const specs = fc.tuple(
      rule(['a'], demands),
      rule(['b', 'b & !a'], demands),
      listOf(rule(['a', 'b'], demands), 0, 1),
    );
    await fc.assert(
      fc.asyncProperty(specs, async (texts) => {
        const { task, result, rules, worlds, modelsOf, problem, all } = await enumerated(
          texts.flat(),
          flags,
        );
        const bound = problem.formulas.box('G', problem.formulas.length('<=', 2));
        const start = (pair, among) =>
          (among.length > 0 ? modelsOf(among) : worlds.filter(({ holds }) => holds(bound))).some(
            ({ startsOf }) =>
              startsOf(rules[pair[0]].premise).some((x) =>
                startsOf(rules[pair[1]].premise).includes(x),
              ),
          );
        const expected = subsetsOf(range(rules.length)).filter(
          (pair) =>
            pair.length === 2 &&
            !start(pair, all) &&
            pair.every((one) => start([one, one], all) && start(pair, less(all, rules[one].part))),
        );
        const { clashes } = advise(task, result, ample);
        expect(sorted(clashes.map(({ rules }) => rules))).toEqual(sorted(expected));
        for (const { rules: pair, parts } of clashes) {
          expectMinimal(
            parts,
            (set) => !start(pair, [...pair.map((one) => rules[one].part), ...set]),
          );
        }
        seen.add(expected.length > 0);
      }),
      seeded(15),
    );
    expect(seen.size).toBe(2);
  },
);

test('of many conflicts twenty are listed, and they are not said to be all', async () => {
  const [{ task }] = await checksOf(`spec S {
    require some: all i in 1..5: sometime (p & q(i))
    require none: all i in 1..5: always (!p & !r(i)) }`);
  const { conflicts, allConflicts, repairs } = advise(task, decide(task, ample), ample, 'repairs');
  expect([conflicts.length, allConflicts]).toEqual([20, false]);
  expect(sorted(repairs)).toEqual(['0,1,2,3,4', '5,6,7,8,9']);
});

test('a root cause comes before the rules that it kills', async () => {
  const [{ task }] = await checksOf(`spec S {
    require always (admitted -> <meets> surgery)
    require always (surgery -> <meets> recovery)
    require always (surgery -> <during> asleep)
    require always (surgery -> [during] !asleep) }`);
  const { deadRules } = advise(task, decide(task, ample), ample);
  expect(deadRules.map(({ rule, root }) => [rule, root])).toEqual([
    [2, undefined],
    [3, undefined],
    [1, 2],
    [0, 2],
  ]);
});

test('in another model something else happens, and not just elsewhere', async () => {
  const example = new URL('../../../../examples/crossing.itl', import.meta.url);
  const [{ task }] = await checksOf(readFileSync(example, 'utf8'));
  const shown = [decide(task, ample).witness];
  for (let round = 0; round < 4; round++) shown.push(anotherModel(task, shown, ample));
  const happenings = shown.map(({ letters }) => {
    const first = Math.min(...Object.values(letters).flat(2));
    const lanes = Object.entries(letters).sort();
    return JSON.stringify(lanes, (_, value) => (typeof value === 'number' ? value - first : value));
  });
  expect(new Set(happenings).size).toBe(5);
});
