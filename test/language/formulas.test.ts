import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Formulas } from '../../server/src/core/logic/formulas.js';
import { RELATION_NAMES, RELATIONS } from '../../server/src/core/logic/relations.js';
import { restore } from '../../server/src/core/logic/table.js';
import { namesOf } from '../../server/src/language/names.js';
import { readingOf } from '../../server/src/language/reading.js';
import { checksOf, load, problemFrom } from '../support/parse.js';

const store = new Formulas();
const [p, q, r] = ['p', 'q', 'r'].map((name) => store.letter(name));

async function meaning(text) {
  const [check] = await checksOf(`check sat ${text}`);
  return store.and(restore(store, check.task!.table)).id;
}

describe('operators', () => {
  test.each([
    ['p | q & r', store.or([p, store.and([q, r])])],
    ['p -> q | r', store.implies(p, store.or([q, r]))],
    ['p -> q -> r', store.or([store.not(p), store.not(q), r])],
    ['p <-> q -> r', store.iff(p, store.implies(q, r))],
    ['!p chop q & r', store.and([store.chop('C', store.not(p), q), r])],
    ['<A> p & q', store.and([store.diamond('A', p), q])],
    ['<A><A>p', store.diamond('A', store.diamond('A', p))],
    ['![B]len>=3', store.not(store.box('B', store.length('>=', 3)))],
    ['len<3', store.length('<', 3)],
    ['3<len', store.length('>', 3)],
    ['p<->q', store.iff(p, q)],
    ['D(p, q)', store.chop('D', p, q)],
    ['T(p, q)', store.chop('T', p, q)],
    ['star(p) | same', store.or([store.star(p), store.same])],
    ['<B>{delta <= -2} p', store.diamond('B', p, { max: -2 })],
    ['[E]{delta<-2}p', store.box('E', p, { max: -3 })],
    ['<A>{delta > 1} p', store.diamond('A', p, { min: 2 })],
    ['<A>{delta == 1} p', store.diamond('A', p, { min: 1, max: 1 })],
    ['E<A> p over trees', store.diamond('A', p)],
    ['A[A] p over trees', store.box('A', p)],
    ['A<A> p over trees', store.inevitable(p)],
    ['E[A] p over trees', store.not(store.inevitable(store.not(p)))],
    ['p(1 + 2 * 3, -7 / 2, -7 % 3, 8 - 2 - 1)', store.letter('p(7,-4,2,5)')],
    ['C(1, 2)', store.letter('C(1,2)')],
    ['all i in 1..0: p', store.true],
    ['any i in 1..0: p', store.false],
  ])('%s', async (text, formula) => {
    expect(await meaning(text)).toBe(formula.id);
  });

  test.each([
    ['¬p ∧ ⊤ ∨ ⊥ → π ↔ q', '!p & true | false -> point <-> q'],
    ['~p && q || r => p <=> q', '!p & q | r -> p <-> q'],
    ['not p and q or r implies p iff q', '!p & q | r -> p <-> q'],
    ['len ≠ 3 & len ≤ 5 & len ≥ 2 | len == 9', 'len != 3 & len <= 5 & len >= 2 | len = 9'],
    ['always sometime p', '[G] <G> p'],
    ['⟨A⟩ \u2329B\u232a \u3008E\u3009 ‹D› p', '<A> <B> <E> <D> p'],
    ['<Ā> <A\u0304> [B\u0304] <E\u0305> <D̄B̄Ē> p', '<Ai> <Ai> [Bi] <Ei> <DBEi> p'],
    ['⟨𝐴⟩ [𝐵\u0304] (p & 𝜋)', '<A> [Bi] (p & point)'],
    ['<met–by> <B>{delta ≤ −2} p –> q', '<Ai> <B>{delta <= -2} p -> q'],
    ['p\u00a0&\u2009q\t&\u200br\r|\r\nq // x\r& p', 'p & q & r | q & p'],
    ['caf\u00e9 & !cafe\u0301', 'false'],
    ['r & all i in 1..N: p(i) | q const N = 2', 'r & ((p(1) | q) & (p(2) | q))'],
    ['all i in 1..2, j in i + 1..3: p(i, j)', 'p(1, 2) & p(1, 3) & p(2, 3)'],
    ['all i in 1..2: i != 1 -> len > i', 'len > 2'],
    ['f(p, 2) def f(g, n) = <A> g & len = n & s(n + 1)', '<A> p & len = 2 & s(3)'],
    ['all i in 1..1: f(s(i)) def f(g) = any i in 2..2: g & s(i)', 's(1) & s(2)'],
    ['!S spec S { require p; require q }', '!(p & q)'],
  ])('%s is %s', async (text, plain) => {
    expect(await meaning(text)).toBe(await meaning(plain));
  });

  test('every spelling of every relation', async () => {
    for (const relation of RELATION_NAMES) {
      for (const word of [relation, ...RELATIONS[relation].aliases]) {
        expect(await meaning(`[${word}]p`)).toBe(store.box(relation, p).id);
      }
    }
  });

  test('brackets that precedence implies change nothing, at any depth', async () => {
    const LEVELS = ['<->', '->', '|', '&', 'chop'];
    const atom = fc.constantFrom('p', 'q', 'len > 2').map((it) => ({ level: 9, few: it, all: it }));
    const within = (it, level) => (it.level > level ? it.few : `(${it.few})`);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        atom,
        fc.tuple(fc.constantFrom('!', '<A>', '[B]'), tie('tree')).map(([prefix, body]) => ({
          level: 6,
          few: `${prefix}${within(body, 5)}`,
          all: `${prefix}(${body.all})`,
        })),
        fc.tuple(fc.nat(4), tie('tree'), tie('tree')).map(([level, left, right]) => ({
          level,
          few: `${within(left, level)} ${LEVELS[level]} ${within(right, level)}`,
          all: `(${left.all}) ${LEVELS[level]} (${right.all})`,
        })),
      ),
    }));
    const agree = fc.asyncProperty(tree, fc.nat(70), async ({ few, all }, depth) => {
      const deep = `${'('.repeat(depth)}C(${all}, f(${few}))${')'.repeat(depth)} def f(g) = g`;
      expect(await meaning(deep)).toBe(await meaning(`C(${few}, ${few})`));
    });
    await fc.assert(agree, { seed: 1, numRuns: 100 });
  });

  test('patterns', async () => {
    const { formula, formulas } = await problemFrom(
      'x with local pattern x = {p}+ . {q}? | ({p & !q} . eps)*',
    );
    const point = (test) => ({ kind: 'test', test });
    const [first, second] = [formulas.letter('p'), formulas.letter('q')];
    const both = point(formulas.and([first, formulas.not(second)]));
    const empty = { kind: 'empty' };
    const plus = { kind: 'repeat', body: point(first), atLeastOnce: true };
    expect(formula.regex.parts).toEqual([
      { kind: 'sequence', parts: [plus, { kind: 'choice', parts: [empty, point(second)] }] },
      { kind: 'repeat', body: { kind: 'sequence', parts: [both, empty] }, atLeastOnce: false },
    ]);
  });
});

const WORDS =
  `start end on off light free to from state action label initial var when do A B C D E T
  G F X U delta eps star finite dense strict tree traces local over with sat valid check
  spec def const system pattern timeline import default require all any in bool chop constructor
  __proto__ время 時間 p₁`.split(/\s+/);

test.each(WORDS)('%s is an ordinary name', async (w) => {
  expect(await meaning(`${w} & <A> ${w} | !${w} over dense`)).toBe(
    store.or([
      store.and([store.letter(w), store.diamond('A', store.letter(w))]),
      store.not(store.letter(w)),
    ]).id,
  );
  const { diagnostics, checks } = await load(`
    spec Rules { require ${w}: ${w}
      require ${w} }
    system M { initial state ${w} { ${w} } -> ${w}, other
      state other -> ${w} }
    system V { var mode: { ${w}, other } = ${w}
      action ${w} when mode == ${w} do mode := ${w}
      label ${w} = ${w} == mode }
    system W { var ${w}: bool = false
      action flip when !${w} do ${w} := true }
    timeline Line { ${w} [0, 1]
      ${w} [1, 2] }
    check ${w}: M satisfies ${w}
    check V satisfies ${w}
    check W violates ${w}
    check Line satisfies ${w}`);
  expect(diagnostics).toEqual([]);
  expect(checks.filter(({ task }) => task)).toHaveLength(5);
});

test.each([
  [
    '[G] (p -> <A> q)',
    'on every interval, if p holds, then q holds on some interval that starts where this one ends',
  ],
  ['!p & (q | len >= 1)', 'p does not hold and (q holds or the interval is at least 1 step long)'],
  ['[B] false', 'there is no interval that starts with this one and ends earlier'],
  ['![B] false', 'there is an interval that starts with this one and ends earlier'],
  ['!<G> p', 'p holds on no interval'],
  ['![G] p', 'on some interval, p does not hold'],
  ['(p -> q) -> r', 'if (if p holds, then q holds), then r holds'],
])('%s in English', async (text, english) => {
  const { document } = await load(`check sat ${text}`);
  expect(readingOf(document.parseResult.value.statements[0].formula, namesOf(document))).toBe(
    english,
  );
});

test('a long run of equivalences is no deep formula, and is true if an even number are false', async () => {
  const run = (count, operand) =>
    Array.from({ length: count }, (_, at) => operand(at)).join(' <-> ');
  expect((await load(`check sat ${run(5_000, (at) => `p${at}`)}`)).diagnostics).toEqual([]);
  expect(await meaning(run(101, (at) => (at < 100 ? 'false' : 'p')))).toBe(p.id);
  expect(await meaning(run(100, (at) => (at < 99 ? 'false' : 'p')))).toBe(store.not(p).id);
});
