// Projection and quantifiers against MONA. Here a word is a set of positions, so that a projection
// reads its second operand on the set of its cuts, and a quantifier binds a set.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { wordsEngines } from '../../../../server/src/core/satisfiability/engines/words/index.js';
import { answerOf } from '../../../support/engines.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';

const hasMona = spawnSync('mona').error === undefined;

function inMona({ formula: root, strict, valuation }) {
  let names = 0;
  const fresh = () => `z${names++}`;
  const interval = (x, y) => `${x} ${strict ? '<' : '<='} ${y}`;
  const read = (formula, x, y, word) => {
    const { left, right, body } = formula;
    const [u, v, cuts] = [fresh(), fresh(), fresh()];
    const on = (part, from, to) => `${interval(from, to)} & ${read(part, from, to, word)}`;
    const inside = (z) => `${z} in ${word} & ${x} <= ${z} & ${z} <= ${y}`;
    const cutting = (piece, rest) => {
      const z = fresh();
      const adjacent = `${u} < ${v} & ${u} in ${cuts} & ${v} in ${cuts}
        & ~(ex1 ${z}: ${u} < ${z} & ${z} < ${v} & ${z} in ${cuts})`;
      return `(ex2 ${cuts}: (all1 ${u}: ${u} in ${cuts} => ${inside(u)}) & ${x} in ${cuts}
        & ${y} in ${cuts} & (all1 ${u}, ${v}: ${adjacent} => ${read(piece, u, v, word)}) & ${rest})`;
    };
    switch (formula.kind) {
      case 'true':
        return 'true';
      case 'point':
        return `(${x} = ${y})`;
      case 'length': {
        const rest = formula.steps > 2 ? { ...formula, steps: formula.steps - 1 } : undefined;
        const further = rest ? read(rest, u, y, word) : `${u} < ${y}`;
        return `(ex1 ${u}: ${inside(u)} & ${x} < ${u} & ${further})`;
      }
      case 'letter':
        if (valuation === 'local') return `(${x} in ${formula.name})`;
        return `(all1 ${u}: ${inside(u)} => ${u} in ${formula.name})`;
      case 'not':
        return `(~${read(body, x, y, word)})`;
      case 'and':
        return `(${formula.operands.map((operand) => read(operand, x, y, word)).join(' & ')})`;
      case 'iff':
        return `(${read(left, x, y, word)} <=> ${read(right, x, y, word)})`;
      case 'chop':
        return `(ex1 ${u}: ${inside(u)} & ${on(left, x, u)} & ${on(right, u, y)})`;
      case 'star':
        return cutting(body, 'true');
      case 'projection':
        return cutting(left, read(right, x, y, cuts));
      case 'exists':
        return `(ex2 ${formula.name}: ${read(body, x, y, word)})`;
      default: {
        const [starts, ends] = { B: ['=', '<'], E: ['<', '='], D: ['<', '<'] }[formula.relation];
        const placed = `${inside(u)} & ${inside(v)} & ${x} ${starts} ${u} & ${v} ${ends} ${y}`;
        return `(ex1 ${u}, ${v}: ${placed} & ${on(body, u, v)})`;
      }
    }
  };
  const whole = `${interval('x', 'y')} & x in W & y in W & ${read(root, 'x', 'y', 'W')}`;
  return `ws1s;\nex2 W, p, q: ex1 x, y: ${whole};\n`;
}

test.skipIf(!hasMona)('MONA agrees with the searches on projections and quantifiers', () => {
  const folder = mkdtempSync(join(tmpdir(), 'itl-mona-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'problem.mona');
  const formulas = recipes({
    atoms: ['p', 'p', 'q', 'true', 'point', 'len'],
    relations: ['B', 'E', 'D'],
    extras: ['C', 'C', 'star', ...Array(4).fill('projection'), ...Array(4).fill('exists')],
    depth: 3,
  });
  const bound = fc.oneof(
    fc.tuple(fc.constant('projection'), formulas, formulas),
    fc.tuple(fc.constant('exists'), fc.constant('p'), formulas),
  );
  const semantics = fc.record({
    strict: fc.boolean(),
    valuation: fc.constantFrom('homogeneous', 'local'),
  });
  const seen = new Set();
  const property = fc.property(bound, bound, formulas, semantics, (one, other, more, options) => {
    const problem = problemOfRecipes([one, ['not', other], more], options);
    writeFileSync(file, inMona(problem));
    const { stdout, signal } = spawnSync('mona', ['-q', file], {
      encoding: 'utf8',
      timeout: 5_000,
    });
    fc.pre(signal === null);
    expect(stdout).toMatch(/Formula is (valid|unsatisfiable)/);
    const verdict = stdout.includes('Formula is valid') ? 'sat' : 'unsat';
    seen.add(verdict);
    for (const engine of wordsEngines.filter(({ id }) => id !== 'words/bounded')) {
      expect(answerOf(engine, problem).verdict).toBe(verdict);
    }
  });
  fc.assert(property, seeded(50));
  expect(seen.size).toBe(2);
});
