import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/program.js';
import { load } from '../support/parse.js';
import { TestClient } from './client.js';
import { applied, useEditor } from './features-support.js';

const open = useEditor();
const itemsAt = async (marked, params?) => (await open(marked).ask('completion', params)).items;
const labelsAt = async (marked) => (await itemsAt(marked)).map(({ label }) => label);

const FILE = `const N = 2
/** Twice. */ def both(f, g) = f & g
spec Care { require [G] (fever -> <A> drug) }
system Door { initial state shut { locked } -> shut }
timeline Ward { meal [0, 1] }
`;
const MACHINE = 'system M { var phase(i in 1..N): { idle, busy } var on: bool label up = on\n';

test.each([
  ['‸', 'spec check import', 'fever require'],
  ['check sat p\nsp‸', 'spec over and', 'fever'],
  ['spec S { require a: p require b: q } check sat S.‸', 'a b', 'p S true'],
  ['spec S { require a: p require b: q } check sat S without a, ‸', 'b', 'a p'],
  ['check sat Care ‸', 'without and', 'fever'],
  ['check ‸', 'sat invalid Door Ward', 'Care fever'],
  ['check x: Door ‸', 'satisfies violates', 'sat over'],
  ['check sat ‸', 'fever locked meal Care both N true <during> [G]', 'Door f shut require A'],
  ['check sat (p & fe‸)\ncheck sat q', 'fever p q', 'fe'],
  ['check sat p &‸\ncheck sat q', 'fever', 'check'],
  ['check sat p ‸', 'and chop over with', 'fever spec'],
  ['check sat (p ‸)', 'and', 'over'],
  ['check sat p over ‸', 'finite partial', 'strict fever'],
  ['check sat p over dense ‸', 'with', 'over and'],
  ['check sat p with strict, ‸', 'local initially', 'nonstrict finite traces'],
  ['check Door satisfies p with ‸', 'traces tree', 'trees'],
  ['default ‸', 'over with', 'spec'],
  ['spec S over ‸ {}', 'naturals', 'strict'],
  ['check sat <‸', 'A meets DBEi G', 'fever'],
  ['check sat p & [‸] q', 'A', 'fever'],
  ['check sat E<‸', 'A', 'B'],
  ['check sat len < ‸', 'N', 'A fever'],
  ['check sat <B>{‸}', 'delta', 'fever'],
  ['def d(x, y) = all i in 1..N: (any j in 1..i: p(j)) & ‸', 'x y i', 'j d f'],
  ['check sat both(all i in 1..2: p(i), ‸)', 'p', 'i'],
  ['check sat all i ‸', 'in', 'and'],
  ['spec S {\n  ‸\n}', 'require', 'spec fever'],
  ['spec S {\n  require a: rain\n  require b: [G] (‸)\n}', 'rain fever', 'a b G S'],
  ['spec S {\n  require a: rain\n  req‸', 'require', 'rain'],
  ['system M { initial state a -> ‸\n state b }', 'a b', 'shut fever'],
  ['system M { state a { ‸ } }', 'fever locked', 'a Care'],
  ['system M { initial ‸ }', 'state', 'var'],
  [`${MACHINE} ‸ }`, 'var action label', 'spec'],
  [`${MACHINE} var x: ‸ }`, 'bool N', 'fever'],
  [`${MACHINE} action go(k in 1..N) ‸ }`, 'when do', 'over'],
  [`${MACHINE} action go(k in 1..N) when phase(k) == ‸ }`, 'idle busy k on up N', 'fever i point'],
  [`${MACHINE} action go do on := true, ‸ }`, 'phase on', 'idle up'],
  [`${MACHINE} } check M satisfies ‸`, 'on up', 'idle'],
  ['timeline L {\n a [0, 1]\n ‸ }', 'fever same', 'Care'],
  ['timeline L { a [‸] }', 'N', 'A'],
  ['activity a ‸', 'once lasting uses', 'and capacity'],
  ['activity a lasting 3 ‸', 'min h uses', 'once lasting'],
  ['resource crew\nactivity a uses 2 * ‸', 'crew N', 'fever'],
  ['resource crew\ncheck sat ‸', 'exists dur(S) count(f)', 'crew'],
  ['signal m: { on, off }\ncheck sat dur(m = ‸)', 'on off', 'N fever'],
  ['signal m: { on, off }\ntimeline L { m = ‸ }', 'on off', 'N fever'],
  ['import "std"\ncheck sat ‸', 'within precedes both', 'skip'],
  ['import "‸"', 'std std/itl', ''],
  ['check sat sometime{end <= ‸} p', "start' end N", 'fever delta'],
  ['check sat 20 * ‸', 'dur count len N', 'fever'],
  ['check sat p with local step 10 ‸', 'ms s', 'and over strict'],
  ['check sat p step 1 s ‸', 'over with', 'step and'],
  ['pattern e = {‸}', 'fever true', 'eps'],
])('%j', async (marked, present, absent) => {
  const labels = await labelsAt(FILE + marked);
  expect(labels).toEqual(expect.arrayContaining(present.split(' ')));
  expect(absent.split(' ').filter((label) => labels.includes(label))).toEqual([]);
});

test.each([
  '// a ‸',
  '/* ‸ */',
  '/* ‸',
  'spec ‸',
  'def f(‸)',
  'check sat len = 1‸',
  'check sat all ‸',
])('nothing at %j', async (marked) => expect(await labelsAt(FILE + marked)).toEqual([]));

test('a comparison opens no list by itself', async () => {
  const context = { triggerKind: 2, triggerCharacter: '<' };
  expect(await itemsAt(`${FILE}check sat len <‸`, { context })).toEqual([]);
  expect(await itemsAt('check sat <‸', { context })).not.toEqual([]);
});

test.each([
  ['<‸', '<met-by>'],
  ['<‸> p', '<met-by> p'],
  ['[me‸] p', '[met-by] p'],
  ['[‸ p', '[met-by] p'],
  ['<met-‸> p', '<met-by> p'],
  ['<st‸arted-by> p', '<met-by> p'],
  ['⟨‸', '⟨met-by⟩'],
])('accepting a relation in %j', async (marked, expected) => {
  const { ask, text } = open(`check sat ${marked}`);
  const item = (await ask('completion')).items.find(({ label }) => label === 'met-by');
  expect(applied(text, [item.textEdit])).toBe(`check sat ${expected}`);
  expect(item.documentation.value).toMatch(/x─+y.*\nu─+v/);
});

test("names have their doc comments, and the subject's letters come first", async () => {
  const items = await itemsAt(`${FILE}check Ward satisfies ‸`);
  expect(items.find(({ label }) => label === 'both')).toMatchObject({
    detail: 'def both(f, g) = f & g',
    documentation: { value: 'Twice.' },
  });
  expect(items.sort((a, b) => a.sortText.localeCompare(b.sortText))[0].label).toBe('meal');
});

test('snippets have holes, or are plain text that parses', async () => {
  const holed = (await itemsAt('‸')).find(({ label }) => label === 'spec …');
  expect(holed.insertTextFormat).toBe(2);
  expect(holed.textEdit.newText).toMatch(/^spec \$\{1:/);
  const client = await new TestClient().start();
  for (const [before, after] of [
    ['', ''],
    ['spec S { ', ' }'],
    ['system M { ', ' }'],
    ['check sat ', ''],
  ]) {
    const uri = `file:///plain${before.length}.itl`;
    client.open(uri, before + after);
    const params = { textDocument: { uri }, position: { line: 0, character: before.length } };
    const { items } = await client.connection.sendRequest('textDocument/completion', params);
    const snippets = items.filter(({ kind }) => kind === 15);
    expect(snippets.length).toBeGreaterThan(1);
    for (const { textEdit } of snippets) {
      const { document } = await load(applied(before + after, [textEdit]).replace(/: $/, ': p'));
      expect(document.parseResult.parserErrors).toEqual([]);
    }
  }
  await client.stop();
});

test('paths and imported names', async () => {
  const folder = folderWith({ 'lib.itl': 'def shared = rain', 'sub/x.itl': '', 'a.txt': '' });
  const at = async (marked, name) =>
    (await open(marked, pathToFileURL(`${folder}/${name}.itl`).href).ask('completion')).items.map(
      ({ textEdit }) => textEdit.newText,
    );
  expect(await at('import "‸"', 'a')).toEqual(['lib.itl', 'sub/', 'std', 'std/itl']);
  expect(await at('import "sub/‸', 'b')).toEqual(['x.itl"']);
  expect(await at('import "lib.itl" check sat ‸', 'c')).toEqual(
    expect.arrayContaining(['shared', 'rain']),
  );
});

test.each([
  ['check sat both(‸', 'both(f, g)', 'f'],
  ['check sat both((p), (q & r(1, ‸)))', 'both(f, g)', 'g'],
  ['check sat both(all i in 1..2, j in 1..2: ‸)', 'both(f, g)', 'f'],
  ['check sat both(C(p, ‸), q)', 'C(f, g)', 'g'],
  ['check sat star(‸)', 'star(f)', 'f'],
  [`${MACHINE} action a when phase(‸) }`, 'phase(i in 1..N)', 'i in 1..N'],
  [
    'system M { label at(i in 1..2, j in 1..(N)) = true } check M satisfies at(1, ‸',
    'at(i in 1..2, j in 1..(N))',
    'j in 1..(N)',
  ],
  ['check sat both(p, q) ‸', undefined, undefined],
])('the signature at %j', async (marked, label, parameter) => {
  const help = await open(FILE + marked).ask('signatureHelp');
  const signature = help?.signatures[0];
  expect(signature?.label).toBe(label);
  expect(signature?.label.slice(...signature.parameters[help.activeParameter].label)).toBe(
    parameter,
  );
});
