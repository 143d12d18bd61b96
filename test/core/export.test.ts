import fc from 'fast-check';
import { Cadical } from 'cadical-wasm';
import { expect, test } from 'vitest';
import { isInstalled, PEERS, runPeer } from '../../bench/peers.js';
import { exportTask } from '../../server/src/core/export/index.js';
import { decide } from '../../server/src/core/index.js';
import { tabulate } from '../../server/src/core/logic/table.js';
import { ORDERS } from '../../server/src/core/contract/problem.js';
import { smallestModel } from '../support/brute-force.js';
import { checksOf, conformanceChecks } from '../support/parse.js';
import { problemOfRecipes, recipes, seeded, specs } from '../support/random.js';

const [z3, mona] = ['z3', 'MONA'].map((name) => PEERS.find((peer) => peer.name === name));
const flags = { strict: fc.boolean(), initially: fc.boolean() };

function taskOfRecipes(written, options) {
  const { requirements, order, strict, initially, valuation } = problemOfRecipes(written, options);
  const semantics = { order, strict, initially, valuation };
  return { kind: 'satisfiability', table: tabulate(requirements), semantics };
}

/** Compares the peer with us on each task, and returns the verdicts on which both agreed. */
async function agreements(peer, tasks, limit) {
  const agreed = new Set();
  for (const task of tasks) {
    const run = await runPeer(peer, task, limit);
    expect(run?.complaint).toBeUndefined();
    if (!run || run.answer === 'unknown') continue;
    const { verdict } = decide(task, { milliseconds: 20_000 });
    const ours = { holds: 'unsat', fails: 'sat' }[verdict] ?? verdict;
    expect(ours, JSON.stringify(task)).toBe(run.answer);
    agreed.add(ours);
  }
  return agreed;
}

function sample(requirements, semantics, count) {
  return fc
    .sample(fc.tuple(requirements, semantics), seeded(count))
    .map((one) => taskOfRecipes(...one));
}

for (const peer of PEERS.filter(({ format }) => format !== 'mona')) {
  test.skipIf(!isInstalled(peer))(`${peer.name} agrees with us on every order class`, async () => {
    const requirements = specs(
      { atoms: ['p', 'p', 'q', 'point', 'len'], extras: ['C', 'D', 'T'], depth: 3 },
      5,
    );
    const semantics = fc.record({ strict: fc.boolean(), order: fc.constantFrom(...ORDERS) });
    const agreed = await agreements(
      peer,
      sample(requirements, semantics, peer === z3 ? 80 : 25),
      300,
    );
    expect(agreed).toContain('unsat');
  });
}

test.skipIf(!isInstalled(mona))(
  'MONA agrees with us on words, with star and patterns',
  async () => {
    const requirements = specs({
      atoms: ['p', 'q', 'point', 'len'],
      extras: ['C', 'T', 'star', 'pattern'],
      depth: 3,
    });
    const semantics = fc.record({ ...flags, valuation: fc.constantFrom('homogeneous', 'local') });
    expect(await agreements(mona, sample(requirements, semantics, 200), 2000)).toEqual(
      new Set(['sat', 'unsat']),
    );
  },
);

/** One formula, on models so short that we decide it whatever it is. */
const bounded = (options, steps) =>
  recipes({ depth: 3, ...options })
    .filter((recipe) => /amount|placed|projection|exists/.test(JSON.stringify(recipe)))
    .map((recipe) => [
      recipe,
      ['diamond', 'G', ['len', '=', steps]],
      ['box', 'G', ['len', '<=', steps]],
    ]);

for (const peer of [z3, mona]) {
  test.skipIf(!isInstalled(peer))(
    `${peer.name} agrees with us on signals, endpoints and amounts`,
    async () => {
      const atoms = peer === z3 ? ['p', '@s', 'point', 'true'] : ['@s', '@t', 'point', 'true'];
      const requirements = bounded(
        { atoms, extras: ['placed', 'placed', 'dur', 'count', 'cover'] },
        2,
      );
      const tasks = sample(requirements, fc.record(flags), 25);
      expect(await agreements(peer, tasks, 500)).toEqual(new Set(['sat', 'unsat']));
    },
  );
}

test.skipIf(!isInstalled(mona))('MONA agrees with us on projection and quantifiers', async () => {
  const extras = ['projection', 'projection', 'exists', 'C', 'star', 'dur'];
  const options = {
    relations: ['B', 'E', 'D'],
    atoms: ['p', 'q', 'point', 'len'],
    extras,
    depth: 4,
  };
  const semantics = fc.record({
    strict: fc.boolean(),
    valuation: fc.constantFrom('homogeneous', 'local'),
  });
  const whole = bounded(options, 3).map((parts) => [...parts, ['len', '=', 3]]);
  expect(await agreements(mona, sample(whole, semantics, 40), 2000)).toEqual(
    new Set(['sat', 'unsat']),
  );
});

test.skipIf(!isInstalled(mona))('MONA agrees with us on systems', async () => {
  const checks = [
    ...(await conformanceChecks('systems')),
    ...(await conformanceChecks('systems-extended')),
  ];
  const tasks = checks.map((check) => check.task);
  expect(await agreements(mona, tasks, 500)).toEqual(new Set(['sat', 'unsat']));
});

test('the DIMACS file is satisfiable iff a model with that few points exists', async () => {
  const requirements = specs({
    atoms: ['p', 'point', 'len', 'same'],
    extras: ['C', 'delta'],
    depth: 3,
  });
  await fc.assert(
    fc.asyncProperty(requirements, fc.record(flags), async (recipes, options) => {
      const { model, searched } = smallestModel(problemOfRecipes(recipes, options), 6);
      const solver = await Cadical.create({ factor: false, quiet: true });
      const points = model?.points ?? searched;
      solver.addDimacs(exportTask(taskOfRecipes(recipes, options), 'dimacs', { points }).text);
      expect(solver.solve()).toBe(model ? 'satisfiable' : 'unsatisfiable');
      solver.dispose();
    }),
    seeded(150),
  );
});

test.each([
  ['p over linear', 'tptp', 'both answers carry over'],
  ['p over naturals', 'tptp', '"satisfiable" does not carry over'],
  ['p over naturals', 'smtlib', 'both answers carry over'],
  ['p', 'smtlib', 'if the model found is finite'],
  ['p', 'mona', '"unsatisfiable" does not carry over'],
  ['p with homogeneous', 'mona', 'both answers carry over'],
])('%s in %s says which answer carries over', async (formula, format, sentence) => {
  const [{ task }] = await checksOf(`check sat ${formula}`);
  expect(exportTask(task, format).text).toContain(sentence);
});

test('names stay out of the code, and shared subformulas are written once', async () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `def d${i + 1} = <A> d${i} & [B] !d${i}`);
  const [{ task }] = await checksOf(`def d0 = größe\n${doubling.join('\n')}\ncheck sat d40`);
  const { text } = exportTask(task, 'tptp', { heading: ['one\nfof(two).'] });
  expect(text).toMatch(/^[ -~\n]*$/);
  expect(text).not.toContain('\nfof(two)');
  expect(text.length).toBeLessThan(20_000);
});

test('what a format cannot say is refused, with one that can', async () => {
  const [{ task }] = await checksOf('check sat star(p)');
  expect(() => exportTask(task, 'tptp')).toThrow('try mona');
});
