import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CODES } from '../../server/src/language/codes.js';
import { inDigits, LIMITS } from '../../server/src/language/limits.js';
import { load } from '../support/parse.js';
import { codesOf, repeated, runnable } from './support.js';

const SYSTEM = 'system M { initial state s { ready } -> s }';
const variables = (members) => `system V { var n: 0..3 = 0 var m: { on, off } = on ${members} }`;

// The text, with the marked part between « and »; the code; a part of the message; the mend.
// prettier-ignore
const FAULTS = [
  ['check sat p «q»', 'syntax-error', "missing between 'p' and 'q'"],
  ['check sat «(»p & q', 'syntax-error', 'never closed'],
  ['check sat p«)»', 'syntax-error', 'closes nothing', ''],
  ['check sat p «&»', 'syntax-error', 'expected a formula'],
  ['check sat «p» <A> q', 'syntax-error', 'missing after'],
  ['«chekc» sat p', 'syntax-error', 'not a keyword', 'check'],
  ['check M «satisfes» p', 'syntax-error', 'not a keyword', 'satisfies'],
  ['spec S { require p } «over» dense', 'syntax-error', 'after its name'],
  ['check sat\rp\r\n&\t«$» q', 'unknown-character', "'$'"],
  ['check sat p «\u001b»', 'unknown-character', 'U+001B'],
  ['«/*» check sat p', 'unclosed-comment', 'never closed'],
  ['check sat «G» p', 'foreign-syntax', '[G] f', '[G]'],
  ['check sat «G» (p -> q)', 'foreign-syntax', '[G] f', '[G]'],
  ['check sat «F» <A> p', 'foreign-syntax', '<G> f', '<G>'],
  ['check sat q -> «F» p', 'foreign-syntax', 'eventually(f)'],
  ['check sat «X» !p', 'foreign-syntax', '<A> f'],
  ['check sat «[]» p', 'foreign-syntax', '[G] f', '[G]'],
  ['check sat «<>» p', 'foreign-syntax', '<G> f', '<G>'],
  ['check sat p «U» q', 'foreign-syntax', 'until(p, now(q))'],
  ['check sat p «;» q', 'foreign-syntax', 'chop', ' chop '],
  ['check sat p «/\\» q', 'foreign-syntax', '&', '&'],
  ['check sat p «\\land» q', 'foreign-syntax', '&', '&'],
  ['check sat ⟨A«⁻»¹⟩ p', 'foreign-syntax', '<Ai>'],
  ['check sat <A«^-»1> p', 'foreign-syntax', '<Ai>'],
  ['check sat «A[»p U q]', 'foreign-syntax', 'A[A] f'],
  ['check sat «<<»A>> p', 'foreign-syntax', 'single brackets'],
  ['check sat all i in 1«…»3: p', 'foreign-syntax', '..', '..'],
  ['check valid «TRUE»', 'similar-name', 'read as a letter', 'true'],
  ['def «point» = p', 'reserved-word', 'reserved'],
  ['def «C»(f, g) = f', 'reserved-word', 'operator'],
  ['import «"none.itl"»', 'missing-import', 'none.itl'],
  ['check sat <«a»> p', 'unknown-modality', "'a'", 'A'],
  ['check sat [«metby»] p', 'unknown-modality', 'no relation', 'met-by'],
  ['check sat <«ĀO»> p', 'unknown-modality', 'no relation', 'AOi'],
  ['check sat p over «natural»', 'unknown-order', 'no order', 'naturals'],
  ['check sat p with «non-strict»', 'unknown-flag', 'no flag', 'nonstrict'],
  ['def together(f) = f check sat «togther»(p)', 'unknown-name', 'not a def', 'together'],
  ['const MAX = 1 check sat len > «MAXX»', 'unknown-name', 'integer', 'MAX'],
  [`${SYSTEM} check «m» satisfies ready`, 'unknown-name', 'not a system', 'M'],
  [variables('action a when m == «onn»'), 'unknown-name', 'not declared', 'on'],
  ['system M { initial state idle -> «idel» }', 'unknown-state', 'no state', 'idle'],
  ['def d = p spec «d» {}', 'duplicate-name', 'already'],
  ['spec S { require a: p require «a»: q }', 'duplicate-name', 'already'],
  ['check a: sat p check «a»: sat q', 'duplicate-name', 'already'],
  ['def d(f, «f») = f', 'duplicate-name', 'already'],
  [variables('var «on»: bool'), 'duplicate-name', 'already'],
  ['default over dense «default with strict»', 'duplicate-default', 'one'],
  ['def a = b def b = «a»', 'circular-definition', 'a → b → a'],
  ['spec S { require «S» }', 'circular-definition', 'S → S'],
  ['const N = «N» + 1', 'circular-definition', 'N → N'],
  [variables('label l = !«l»'), 'circular-definition', 'l → l'],
  ['def d(f) = f check sat «d»', 'argument-count', '1 argument, not 0'],
  ['check sat «C(p)»', 'argument-count', '2 arguments'],
  ['check sat p & «3»', 'type-mismatch', 'formula is needed'],
  ['def d(f) = !f check sat «d(1)»', 'type-mismatch', "In 'd'"],
  ['check sat «blood-test»', 'type-mismatch', "'_'"],
  ['check sat «-p»', 'type-mismatch', "'!'"],
  ['check sat «len» & p', 'type-mismatch', 'compared'],
  [`${SYSTEM} check sat «M»`, 'type-mismatch', 'is a system'],
  [`${variables('')} check V satisfies «n» & true`, 'type-mismatch', 'an integer'],
  [variables('action a when «n»'), 'type-mismatch', 'true or false'],
  [variables('action a do m := «1»'), 'type-mismatch', 'one of on or off'],
  [variables('action a when «m» < 1'), 'type-mismatch', 'an integer'],
  [variables('label l = «<A>» true'), 'type-mismatch', 'one state'],
  [variables('var k: 0..«n»'), 'type-mismatch', 'constant'],
  ['const N = «1 / 0»', 'division-by-zero', 'zero'],
  ['check sat p with strict, «nonstrict»', 'conflicting-flags', 'exclude'],
  ['check sat p over dense with «initially»', 'meaningless-option', 'finite, naturals and trees'],
  ['check sat p over trees with «local»', 'meaningless-option', 'finite and naturals'],
  ['check sat p with «traces»', 'meaningless-option', 'system'],
  [`${SYSTEM} check M satisfies ready over «finite»`, 'meaningless-option', 'leave out'],
  [`${SYSTEM} check M satisfies ready with «initially»`, 'meaningless-option', "'traces'"],
  ['spec S with local {} check sat «S» over dense', 'meaningless-option', "spec 'S'"],
  ['spec S over dense {} spec R over reals {} check sat S & «R»', 'specs-disagree', 'over dense'],
  ['def d = star(p) check sat «d» over dense', 'meaningless-operator', 'finite and naturals'],
  ['check sat «same» over trees', 'meaningless-operator', 'linear'],
  ['check sat «E<A>» p', 'meaningless-operator', 'trees'],
  ['check sat <B>«{delta ≠ 1}» p', 'meaningless-operator', "'!='"],
  ['pattern x = {p} check sat «x»', 'meaningless-operator', 'homogeneous'],
  ['pattern x = {«<A> p»}', 'bad-pattern', 'letters'],
  [variables('state «s»'), 'bad-system', 'not both'],
  [variables('action a do n := 1, «n» := 2'), 'bad-system', 'twice'],
  ['system «M» { state s -> s }', 'no-initial-state', 'initial state'],
  [variables('var k: 0..3 = «4»'), 'out-of-range', '0..3'],
  [variables('var k(i in 1..2): bool label l = k(«3»)'), 'out-of-range', '1..2'],
  ['timeline L { p «[3, 1]» }', 'bad-timeline', 'ends before', '[1, 3]'],
  ['timeline L from 0 to 5 { p «[1, 7]» }', 'bad-timeline', 'ends after'],
  ['timeline «L» {}', 'bad-timeline', "'from'"],
  ['check sat «len > 4000000000001»', 'number-too-large', '4,000,000,000,000'],
  ['check sat <B>{delta < «-4000000000001»} p', 'number-too-large', '4,000,000,000,000'],
  ['const N = «99999999999999999999»', 'number-too-large', 'too large'],
  ['check sat all i in «1..1000000000000»: p', 'expansion-too-large', 'range'],
  ['timeline «L» from 0 to 1000000000000000 {}', 'timeline-too-long', '1,000,000,000,000,001'],
  ['system V { var «x»(i in 0..10000): bool }', 'too-many-variables', '10,000'],
  [`${SYSTEM} check M satisfies «redy»`, 'unknown-letter', 'never mentions', 'ready'],
  ['spec Therapy {} check sat «Therpy»', 'similar-name', 'letter', 'Therapy'],
  [`def ready = true ${SYSTEM} check M satisfies «ready»`, 'hidden-letter', 'declaration'],
  ['system M { initial state a -> a state «b» -> a }', 'unreachable-state', "'b'"],
  ['system M { initial state «a» }', 'dead-end-state', "'a'"],
  ['timeline L { p [0, 1], [1, 1] } check «L» satisfies p', 'ignored-interval', 'nonstrict'],
];

test.each(FAULTS)('%j', async (...[marked, code, words, replacement]) => {
  const { diagnostics, document } = await load(marked.replace(/[«»]/g, ''));
  expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  const [{ range, data }] = diagnostics;
  const offsets = [range.start, range.end].map((place) => document.textDocument.offsetAt(place));
  expect(offsets).toEqual([marked.indexOf('«'), marked.indexOf('»') - 1]);
  expect(data.replacement).toBe(replacement);
});

describe('a fault stops just the checks that may depend on it', () => {
  test.each([
    ['check a: sat p q', 'b c'],
    ['check a: sat p $ & !p', 'b c'],
    ['check a: sat p\n$ & !p', 'b c'],
    ['check a: sat p;\n!p', 'b c'],
    ['check a: sat p &', 'b c'],
    ['check a: sat (p', 'b c'],
    ['check a: sat p over', 'b c'],
    ['check a: sat p ovr dense', 'b c'],
    ['check a: sat <Z> p', 'b c'],
    ['check a: sat p\nchekc z: sat p', 'a b c'],
    ['spec S { require p }\n???', 'S b c'],
    ['spec S { require p }\nrequire !p }', 'b c'],
    ['spec S { require p }\nq require !p }', 'b c'],
    ['spec S { require p }\nover dense', 'b c'],
    ['def d = p &', 'c'],
    ['def d p', 'c'],
    ['dfe d = p', 'c'],
    ['d = p', 'c'],
    ['let d(f) = f', 'c'],
    ['def e = p & def d = q', 'c'],
    ['def e = p &\ndef d = q', 'b c'],
    ['def d = e def e = <Z> p', 'c'],
    ['def d = p def d = q', 'c'],
    ['def d = d', 'c'],
    ['spec d { require p', 'c'],
    ['spec d over dens { require p }', 'c'],
    ['system M { var x: 0..d = }', 'b c'],
    ['default over', ''],
    ['default over dens', ''],
    ['defualt over dense', ''],
    ['over dense', ''],
    ['def e = p &\ndefault over dense', 'b c'],
    ['import "none.itl"', ''],
    ['import none', ''],
    ['improt "none.itl"', ''],
  ])('%j leaves %j', async (text, names) => {
    const file = `${text}\ncheck b: sat d\ncheck c: sat p & q`;
    expect(await codesOf(file)).not.toEqual([]);
    expect((await runnable(file)).join(' ')).toBe(names);
  });

  test('a comment that is never closed', async () => {
    const text = 'check b: sat d check c: sat p def e = q /* def d = false check z: sat p';
    expect(await runnable(text)).toEqual(['c']);
  });

  test('a broken check is still listed', async () => {
    const { checks } = await load('check a: valid p q spec S { require }');
    expect(checks).toMatchObject([
      { name: 'a', claim: 'valid' },
      { name: 'S', claim: 'spec' },
    ]);
  });
});

describe('limits', () => {
  const doubling = (first, step) => `${first}\n${repeated(60, (i) => step(`d${i + 1}`, `d${i}`))}`;

  test.each([
    ['brackets', `check sat ${'('.repeat(1e5)}p${')'.repeat(1e5)}`],
    ['unclosed calls', `check sat ${'C(p, '.repeat(1e4)}`],
    ['modalities', `check sat ${'<A>'.repeat(1e5)}p`],
    ['negations', `check sat ${'!'.repeat(1e5)}p`],
    ['ranges', `check sat ${'all i in 1..1: p & '.repeat(2000)}p`],
    ['chops', `check sat ${'p chop '.repeat(3000)}p`],
    ['patterns', `pattern x = ${'('.repeat(1e3)}eps${')'.repeat(1e3)}`],
    ['a chain of defs', `def d0 = p ${repeated(3000, (i) => `def d${i + 1} = <A> d${i}`)}`],
    [
      'defs that double',
      `${doubling('def d0(f) = <A> f', (d, e) => `def ${d}(f) = ${e}(${e}(f))`)} check sat d60(p)`,
    ],
  ])('%s', async (_, text) => {
    expect(await codesOf(text)).toEqual(['nesting-too-deep']);
  });

  test('defs that double without sharing', async () => {
    const defs = doubling('def d0(i) = i', (d, e) => `def ${d}(i) = ${e}(2 * i) - ${e}(2 * i + 1)`);
    const text = `${defs.replaceAll('2 * i', 'i * 3 % 1000000007')} const N = d60(1) check c: sat p`;
    expect(await load(text)).toMatchObject({
      diagnostics: [{ code: 'expansion-too-large' }],
      checks: [{ task: {} }],
    });
  });

  test.each([
    [
      'defs that double with sharing',
      `${doubling('def d0 = p', (d, e) => `def ${d} = <A> ${e} & <B> ${e}`)} check c: sat d60`,
    ],
    ['2,000 modalities', `check c: sat ${'<A>'.repeat(2000)}p`],
    ['2,900 brackets', `check c: sat ${'('.repeat(2900)}p${')'.repeat(2900)}`],
    ['990 of both', `check c: sat ${'<A> (p & '.repeat(990)}q${')'.repeat(990)}`],
    ['a long conjunction', `check c: sat ${repeated(20_000, (i) => `p${i}`, ' & ')}`],
    ['a long implication', `check c: sat ${'p -> '.repeat(5000)}q`],
    [
      'a long chain of calls',
      `def d0(f) = f ${repeated(5000, (i) => `def d${i + 1}(f) = d${i}(f)`)} check c: sat d5000(p)`,
    ],
  ])('%s is ordinary', async (_, text) => {
    const { diagnostics, checks } = await load(text);
    expect(diagnostics).toEqual([]);
    expect(checks[0].outline().nodes.length).toBeGreaterThan(0);
    expect(checks[0].requirements[0].reading()).toContain('hold');
  });

  test('files that are not worth parsing', async () => {
    expect(await codesOf(' '.repeat(LIMITS.fileSize + 1))).toEqual(['file-too-large']);
    expect(await codesOf(`check sat ${'p&'.repeat(LIMITS.tokens / 2)}p`)).toEqual([
      'file-too-large',
    ]);
    expect(await codesOf('check sat p\0')).toEqual(['binary-file']);
  });
});

test('docs/errors.md has every code and limit', () => {
  const page = readFileSync(new URL('../../docs/errors.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| (error|warning) /gm)];
  expect(Object.fromEntries(rows.map(([, code, severity]) => [code, severity]))).toEqual(CODES);
  const figures = [...page.matchAll(/^\| [^|]+\| +([\d,]+) +\|/gm)].map(([, figure]) => figure);
  expect(figures).toEqual(Object.values(LIMITS).map(inDigits));
});
