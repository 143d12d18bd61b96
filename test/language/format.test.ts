import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatText } from '../../server/src/language/format/text.js';
import { scan } from '../../server/src/language/syntax/scanner.js';
import { load } from '../support/parse.js';
import { EXAMPLES, mutant, RUNS } from './mutants.js';
import { repeated } from './support.js';

const formatted = (text) => formatText(text).text;

test.each([
  ['check  a :sat< A >p&! ( q|not  r )over  dense', 'check a: sat <A> p & !(q | not r) over dense'],
  ['check sat[met - by]E < A >⟨ B ⟩ { delta<=- 2 }p', 'check sat [met-by] E<A> ⟨B⟩{delta <= -2} p'],
  [
    'def f ( a,b )=all i in 1 .. N-1,j in i..2 :a(i*2)',
    'def f(a, b) = all i in 1..N - 1, j in i..2: a(i * 2)',
  ],
  ['const N=3 const M=N-1- - N', 'const N = 3\nconst M = N - 1 - -N'],
  ['pattern e=( { p&q } .{r} + ) * ?|eps', 'pattern e = ({p & q} . {r}+)*? | eps'],
  ['default step 10ms with local', 'default step 10 ms with local'],
  [
    "check sat always {end<=start'<end+1.5h,start'<end'}p",
    "check sat always{end <= start' < end + 1.5 h, start' < end'} p",
  ],
  [
    'check sat <A> {start<end}exists p , q:2*dur (p)<len',
    'check sat <A>{start < end} exists p, q: 2 * dur(p) < len',
  ],
  [
    'activity a( i in 1 .. 2 ),b once lasting 1 .. 2 uses 2*r(i),s',
    'activity a(i in 1..2), b once lasting 1..2 uses 2 * r(i), s',
  ],
  [
    'activity a lasting 1min..1h signal m:{a,b}',
    'activity a lasting 1 min .. 1 h\nsignal m: { a, b }',
  ],
  ['timeline T{m=run[0,5s]}', 'timeline T { m = run [0, 5 s] }'],
  ['spec S\n{require p}', 'spec S { require p }'],
  ['spec S{\n\n}', 'spec S {}'],
  ['spec S{require p ;require n:q}', 'spec S {\n  require p;\n  require n: q\n}'],
  [
    'timeline L from-1 to 2{p(1)[ 0,1 ],[1,2]same[0,2]}',
    'timeline L from -1 to 2 {\n  p(1) [0, 1], [1, 2]\n  same [0, 2]\n}',
  ],
  [
    'system M{initial state a{p,q}->a,b state b{ }}',
    'system M {\n  initial state a { p, q } -> a, b\n  state b {}\n}',
  ],
  [
    'system M{var x(i in 1..2):{a,b}={a}action t when x(1)==a do x(1):=b}',
    'system M {\n  var x(i in 1..2): { a, b } = { a }\n  action t when x(1) == a do x(1) := b\n}',
  ],
  ['\n\n\tcheck\u00a0sat p  \n\n\n\ncheck sat q\n\n', 'check sat p\n\ncheck sat q'],
  [
    'check sat p\n& (q |\n(r\n& s)\n)\nover dense',
    'check sat p\n  & (q |\n    (r\n      & s)\n  )\n  over dense',
  ],
  ['def d =\nall i in 1..2:\np(i)', 'def d =\n  all i in 1..2:\n    p(i)'],
  [
    'spec S {// a  \n/**\n* b\n*/\nrequire p/* c */&q\n// d\n}\n  // e',
    'spec S { // a\n  /**\n   * b\n   */\n  require p /* c */ & q\n  // d\n}\n// e',
  ],
  ['spec S {require p /** q */ require q}', 'spec S {\n  require p\n  /** q */ require q\n}'],
  ['  /* a\n     b */', '/* a\n     b */'],
  ['const a   =1   // x\nconst bb  =22  // y', 'const a  = 1  // x\nconst bb = 22 // y'],
  ['const a    = 1\nconst bb  = 2', 'const a = 1\nconst bb = 2'],
  ['check sat  blood-test&p', 'check sat blood-test & p'],
  ['def a=p\ncheck  sat (p&\ndef b=q', 'def a = p\ncheck  sat (p&\ndef b = q'],
  ['check  sat G <A> p\ndef b=q', 'check  sat G <A> p\ndef b = q'],
])('%j', (text, expected) => {
  expect(formatted(text)).toBe(`${expected}\n`);
});

test.each(['\r\n', '\r'])('lines that end in %j still do', (ending) => {
  const text = 'spec S {require p\n\n\nrequire q} // c'.replaceAll('\n', ending);
  expect(formatted(text)).toBe(
    'spec S {\n  require p\n\n  require q\n} // c\n'.replaceAll('\n', ending),
  );
});

test.each(['', 'check sat p /* never closed\n  def  a=p', 'a\0  b', ...EXAMPLES])(
  'text %# stays as it is',
  (text) => {
    expect(formatted(text)).toBe(text);
  },
);

test('deep and long formulas', () => {
  const deep = `${'(\n'.repeat(2_000)}p${')'.repeat(2_000)}`;
  expect(formatted(`check  sat ${deep}`)).toMatch(/^check sat \(\n {2}\(\n {4}\(/);
  const long = (separator) => `check sat ${repeated(20_000, (index) => `p${index}`, separator)}\n`;
  expect(formatted(long('&'))).toBe(long(' & '));
});

async function meaningOf(text) {
  const { checks, diagnostics } = await load(text);
  return {
    // A task quotes its premises as they were written.
    tasks: checks.map(({ task }) =>
      JSON.stringify(task, (key, value) => (key === 'written' ? 0 : value)),
    ),
    codes: diagnostics.map(({ code }) => code).sort(),
    comments: scan(text).comments.map(({ image }) => image.replace(/\s+/g, '')),
    characters: text.replace(/\s+/g, ''),
  };
}

async function expectSafe(text) {
  const once = formatted(text);
  expect(formatted(once)).toBe(once);
  expect(await meaningOf(once)).toEqual(await meaningOf(text));
  return once;
}

/** An example with other white space, and comments, between some of its tokens. */
function respaced(gaps) {
  const change = fc.noBias(fc.tuple(fc.nat(), fc.constantFrom(...gaps)));
  return fc
    .tuple(fc.constantFrom(...EXAMPLES), fc.array(change, { maxLength: 40, size: 'max' }))
    .map(([example, changes]) => {
      const { tokens } = scan(example);
      const parts = tokens.map(({ startOffset }, index) =>
        example.slice(startOffset, tokens[index + 1]?.startOffset),
      );
      for (const [place, gap] of changes) parts[place % parts.length] += gap;
      return parts.join('');
    });
}

const FEWER = { ...RUNS, numRuns: RUNS.numRuns / 3 };

test('formatting is idempotent and keeps meaning and comments, however a file is laid out', async () => {
  const gaps = [
    ' ',
    '   ',
    '\t',
    '\n',
    '\r\n',
    '\r',
    '\n\n\n',
    ' /* a */',
    ' // b \n',
    ' /**\n* c\n */ ',
  ];
  const property = fc.asyncProperty(respaced(gaps), async (text) => {
    const once = await expectSafe(text);
    if (formatText(text).faults.length === 0) expect(once).not.toMatch(/\t| [\r\n]/);
  });
  await fc.assert(property, FEWER);
});

test('the same holds of damaged files', async () => {
  await fc.assert(
    fc.asyncProperty(mutant, async (text) => void (await expectSafe(text))),
    FEWER,
  );
});
