// Derivations: what they say on the tutorial's conflicts, and what holds of all of them.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { argumentsOf, tell } from '../../server/src/checking/derivation/arguments.js';
import { latexOf } from '../../server/src/checking/derivation/latex.js';
import { markdownOf } from '../../server/src/checking/derivation/markdown.js';
import { sceneAt } from '../../server/src/checking/derivation/scene.js';
import { plainText } from '../../server/src/checking/derivation/sentence.js';
import { linesOf } from '../../server/src/checking/derivation/wording.js';
import { evidenceOf, inLightOf } from '../../server/src/checking/evidence.js';
import { VerdictStore } from '../../server/src/checking/verdict-store.js';
import { ORDERS } from '../../server/src/core/contract/problem.js';
import { finish } from '../../server/src/core/contract/work.js';
import { advise, decide, explaining } from '../../server/src/core/index.js';
import { conjunctsOf } from '../../server/src/core/logic/traverse.js';
import { derive } from '../../server/src/core/satisfiability/proofs/derive.js';
import { drawScene } from '../../server/src/picture/scene.js';
import { checksOf } from '../support/parse.js';
import { proofFor } from '../support/proofs.js';
import { problemOfRecipes, seeded, specs } from '../support/random.js';

const BUDGET = { milliseconds: 60_000 };

function tellingsOf(check, withAdvice = false) {
  const result = decide(check.task, BUDGET);
  const checked = {
    check,
    result,
    advice: withAdvice ? advise(check.task, result, BUDGET) : undefined,
  };
  return argumentsOf(checked).map((argument) =>
    tell(checked, argument, finish(explaining(check.task, argument.question, BUDGET)).derivation),
  );
}

async function told(text, withAdvice?) {
  const [telling] = tellingsOf((await checksOf(text)).at(-1), withAdvice);
  return { ...telling, text: telling.lines.map(({ sentence }) => plainText(sentence)) };
}

test('the conflicts and valid formulas of the tutorial take at most eight steps', async () => {
  const page = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');
  const blocks = [...page.matchAll(/^```itl\n([^]*?)^```/gm)].map(([, text]) => text);
  const counts = [];
  for (const text of blocks.filter((one) => one.includes('spec '))) {
    for (const check of await checksOf(text)) {
      counts.push(...tellingsOf(check).map(({ lines }) => lines.length));
    }
  }
  expect(counts.length).toBeGreaterThanOrEqual(3);
  for (const count of counts) expect(count).toSatisfy((steps) => steps >= 2 && steps <= 8);
});

describe('a derivation', () => {
  test('has only the steps that are needed, in the names of the text', async () => {
    const { text, sceneAt } = await told(`spec S {
      require treated: sometime antibiotic
      require fed: always (antibiotic -> <meets> meal)
      require monitored: always (antibiotic -> <contains> test)
      require undisturbed: always (test -> [during] !antibiotic)
    }`);
    expect(text).toEqual([
      'treated gives antibiotic on [a, b].',
      'As antibiotic holds on [a, b] (step 1), monitored gives test on [c, d], with a < c < d < b.',
      'As test holds on [c, d] and a < c < d < b (steps 1, 2), undisturbed forbids antibiotic on [a, b]. That contradicts step 1.',
    ]);
    expect(sceneAt(1).points).toEqual(['a', '', '', 'b']);
    expect(
      sceneAt(3).rows.map(({ kind, from, to, isAtFault }) => [kind, from, to, isAtFault]),
    ).toEqual([
      ['letter', 0, 3, true],
      ['letter', 1, 2, false],
      ['denied', 0, 3, true],
    ]);
  });

  test.each([
    [
      'takes the last interval',
      'spec S { require sometime p  require always (p -> <before> p) }',
      'Take the last such interval',
    ],
    [
      'adds up lengths',
      `spec S step 1 s { require a: sometime (len <= 9 min & p chop q)
        require b: always (p -> len >= 90 s)  require c: always (q -> len >= 8 min) }`,
      /(90 s \+ 8 min|8 min \+ 90 s) is more than 9 min/,
    ],
    [
      'names a shifted point',
      'check unsat len > 1000 & [B] (len = 600 -> p & [E] false)',
      'exactly 600 steps from a to c',
    ],
    [
      'sees that points coincide',
      'check unsat <A> (p & len = 1) & <A> (!p & len = 1)',
      'both hold and not hold',
    ],
    ['uses the order', 'check unsat [D] false over dense', 'the order of time gives a point c'],
    [
      'reads declarations and the standard library',
      `import "std"  resource crane  activity lift, drop once uses crane
       spec S { require together: always (lift -> overlapping(drop)) }`,
      'the declaration of crane',
    ],
    [
      'reads signals',
      'signal hot  spec S { require a: sometime (p & q & hot)  require b: always (p -> !hot) }',
      'hot at a',
    ],
  ])('%s', async (_, source, words) => {
    expect((await told(source)).text.join(' ')).toMatch(words);
  });

  test('nests its cases', async () => {
    const { lines, text } = await told(`spec S {
      require a: sometime (<meets> pill | <meets> drip)
      require b: always !pill  require c: always !drip }`);
    expect(text.filter((line) => line.startsWith('Case'))).toHaveLength(2);
    expect(lines.at(-1).depth).toBe(1);
  });

  test('explains a dead rule and a clash', async () => {
    const dead = await told(
      'spec S { require a: always (p -> <meets> q)  require b: always (q -> [met-by] !p) }',
      true,
    );
    expect([dead.title, dead.text[0]]).toEqual([
      'Why a can never fire',
      'Suppose that p holds on [a, b].',
    ]);
    const clash = await told(
      'event e, f  signal s  spec S { require a: always (e -> s)  require b: always (f -> !s) }',
      true,
    );
    expect(clash.title).toBe('Why a and b clash');
    expect(clash.text.at(-1)).toMatch('contradicts');
  });

  test('sums up a long proof', async () => {
    const { text } = await told(`check unsat <G> ((all i in 0..5: any j in 1..5: at(i, j))
      & all j in 1..5, i in 0..5, k in i + 1..5: !(at(i, j) & at(k, j)))`);
    expect(text[0]).toMatch('too long');
    expect(text.at(-1)).toMatch(/follows from these in [\d,]+ inferences/);
  });

  test("keeps users' text as text in every format", async () => {
    const telling = await told(
      'spec S { require sometime /* `<b>$x_1$ \\input{a} % */ (größe_1 & q)  require always !größe_1 }',
    );
    const chapters = [{ name: '<b>#1 & 100%', tellings: [telling] }];
    const markdown = markdownOf(chapters);
    expect(markdown).toMatch('# \\<b\\>\\#1 \\& 100%');
    expect(markdown).toMatch('`größe_1` on \\[a, b\\]');
    const latex = latexOf(chapters);
    expect(latex).toMatch('\\section*{\\textless{}b\\textgreater{}\\#1 \\& 100\\%}');
    expect(latex).toMatch('\\texttt{größe\\_1} on $[a, b]$');
    expect(latex).not.toMatch(/\\input|[^\\]_1/);
    const scene = telling.sceneAt(1);
    expect(drawScene({ ...scene, rows: [{ ...scene.rows[0], label: '<b>' }] }, '"')).not.toMatch(
      '<b>',
    );
  });
});

/** Each step cites only steps above it on its branch, and each branch ends in a contradiction. */
function expectWellFormed(steps, above) {
  const known = new Set(above);
  for (const step of steps) {
    const { ground, cites, contradiction } = step;
    for (const cited of [
      ...cites,
      ...(contradiction?.cites ?? []),
      ...('step' in ground ? [ground.step] : []),
    ]) {
      expect(known).toContain(cited);
    }
    expect(!!(contradiction || step.cases)).toBe(step === steps.at(-1));
    if (contradiction?.cycle)
      expect(contradiction.cycle.reduce((sum, gap) => sum + gap.steps, 0)).toBeGreaterThan(0);
    known.add(step.number);
    for (const inner of step.cases ?? []) expectWellFormed(inner, known);
  }
}

test.each(ORDERS)('derivations over %s are well formed, and can be told and drawn', (order) => {
  const options = { depth: 3, atoms: ['p', 'p', 'q', 'true', 'point', 'len'], extras: ['C', 'T'] };
  let count = 0;
  for (const [index, spec] of fc.sample(specs(options, 7), seeded(30)).entries()) {
    const problem = problemOfRecipes(spec, { order, strict: index % 2 === 0 });
    const proof = proofFor(problem, 3_000);
    if (!proof) continue;
    const premises = new Map(
      problem.requirements.flatMap((one, part) =>
        conjunctsOf(one).map((formula) => [formula, index % 3 ? part : undefined]),
      ),
    );
    const derivation = finish(derive(proof, premises, { inWords: false }, { spend: () => false }));
    if (derivation.kind !== 'steps') continue;
    count++;
    expectWellFormed(derivation.steps, []);
    const parts = spec.map((_, part) => ({ name: `r${part}`, origin: 'own' }));
    for (const { step, sentence } of linesOf(derivation, { parts, strict: problem.strict })) {
      expect(plainText(sentence)).toMatch(/^\S.*\S[.:]$/);
      expect(plainText(sentence)).not.toMatch(/undefined|NaN| {2}| [,.]|,,/);
      expect(drawScene(sceneAt(derivation.steps, step.number, {}), '')).not.toMatch('NaN');
    }
  }
  expect(count).toBeGreaterThan(3);
});

describe('a certificate that is rejected', () => {
  const refuted = { verdict: 'unsat', fragment: 'A', engine: 'columns', milliseconds: 1 };
  const failed = { status: 'failed', flaw: 'step 3 breaks the rule "every"' };

  test('is an internal error, and leaves no verdict', () => {
    const result = inLightOf(refuted, failed);
    expect(result).toMatchObject({ verdict: 'unknown', remarks: [{ code: 'internal-error' }] });
    expect(evidenceOf({ check: {}, result, evidence: failed })).toBeUndefined();
    expect(inLightOf(refuted, { status: 'engine' })).toBe(refuted);
  });

  test('takes back the verdict in the editor, also when the check is run again', async () => {
    const run = async ({ kind }) => ({
      status: 'done',
      reply: kind === 'decide' ? refuted : failed,
      milliseconds: 1,
    });
    const store = new VerdictStore({ host: { digest: (text) => text }, run }, () => undefined);
    const task = { kind: 'satisfiability' };
    const entry = store.acquire(task);
    await store.run(entry, task, 1000);
    expect(entry.result.verdict).toBe('unsat');
    await store.certify(entry, task);
    expect(entry.result.verdict).toBe('unknown');
    await store.run(entry, task, 2000);
    expect(entry.result.verdict).toBe('unknown');
  });
});
