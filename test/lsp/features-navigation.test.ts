import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { URI } from 'langium';
import { folderWith } from '../cli/program.js';
import { applied, useEditor } from './features-support.js';

const open = useEditor();

/** In each text, § stands for the old name, `x`, where it is to be renamed. */
test.each([
  'def ‸§ = p check sat § & <A> § // x',
  'spec S { require x: ‸§ } system M { initial state x { § } -> x } timeline L { § [0, 1] }',
  'def d(§) = ‸§ & (all x in 1..2: p(x)) check sat d(x)',
  'check sat (all § in 1..2: any x in ‸§..3: p(x)) & x',
  'system M { initial state ‸§ { x } -> § } system K { initial state x -> x }',
  'system M { var a: { ‸§, b } var c: { § } = § label l = a == § } check M satisfies x',
  'system M { var ‸§: 0..1 action x do § := 1 - § } check sat x',
  'system M { var §: bool action a do § := !§ } check M satisfies ‸§',
  'system M { var v: bool label §(i in 1..2) = v label k = §(1) } check M satisfies §‸(2)',
  'timeline § { p [0, 1] } check ‸§ satisfies p',
  'const § = 1 timeline L to ‸§ { p [0, §] } check x: sat len = §',
  'check ‸§: sat x',
  'spec S { require ‸§: x require y: x } spec T { require x: S.§ } check sat S without y, § & T.x',
])('rename, references and highlights in %j', async (template) => {
  const { ask, text, uri, document } = open(template.replaceAll('§', 'x'));
  expect(document.getText(await ask('prepareRename'))).toBe('x');
  const { changes } = await ask('rename', { newName: 'été' });
  expect(applied(text, changes[uri])).toBe(template.replace('‸', '').replaceAll('§', 'été'));
  const ranges = (found) => found.map(({ range }) => range);
  const references = await ask('references', { context: { includeDeclaration: true } });
  expect(ranges(references)).toEqual(ranges(changes[uri]));
  expect(ranges(await ask('documentHighlight'))).toEqual(ranges(changes[uri]));
});

test.each([
  ['check sat ‸p', 'two words', /not a name/],
  ['check sat ‸p', '1p', /not a name/],
  ['check sat ‸p', '', /not a name/],
  ['check sat ‸p', 'point', /reserved/],
  ['check sat ‸p & q', 'q', /clash with the letter at line 1/],
  ['def d = q check sat ‸p', 'd', /clash with the def/],
  ['def ‸d = q def e = q', 'e', /clash/],
  ['def d(‸f) = f & q', 'q', /clash with the letter/],
  ['def d(f) = f & ‸q', 'f', /clash with the parameter/],
  ['check sat all ‸i in 1..2: any j in 1..2: p(i)', 'j', /clash with the index/],
  ['def ‸d(f, g) = f check sat d(p, q)', 'C', /operator/],
  ['system M { var ‸v: bool var w: { a, b } }', 'a', /error/],
  ['const ‸N = 1 system M { var x: N..2 }', 'bool', /keyword/],
  ['def d = ‸p\ncheck sat (p &', 'q', /syntax error .* line 2/],
  ['check sat <‸A> p', 'B', /part of the language/],
])('%j cannot become %j', async (marked, newName, message) => {
  await expect(open(marked).ask('rename', { newName })).rejects.toThrow(message);
});

test('a name may be reused where nothing is captured', async () => {
  const { ask, text, uri } = open('def d(‸f) = f check sat d(q)\ncheck sat (r &');
  const { changes } = await ask('rename', { newName: 'q' });
  expect(applied(text, changes[uri])).toBe('def d(q) = q check sat d(q)\ncheck sat (r &');
});

function project() {
  const folder = folderWith({
    'lib.itl': 'def wet = rain',
    'main.itl': 'import "lib.itl" check sat wet & rain',
    'closed.itl': 'import "lib.itl" import "log.itl" check sat wet & snow',
    'log.itl': 'timeline L { rain [0, 1] }',
    'apart.itl': 'import "none.itl" def wet = rain',
  });
  return (name) => URI.parse(pathToFileURL(`${folder}/${name}.itl`).href).toString();
}

test('rename follows imports both ways, also into closed files', async () => {
  const uriOf = project();
  const { ask } = open('import "lib.itl" check sat wet & ‸rain', uriOf('main'));
  const { changes } = await ask('rename', { newName: 'hail' });
  expect(Object.keys(changes).sort()).toEqual(['lib', 'log', 'main'].map(uriOf));
  const log = readFileSync(new URL(uriOf('log')), 'utf8');
  expect(applied(log, changes[uriOf('log')])).toBe('timeline L { hail [0, 1] }');
  await expect(ask('rename', { newName: 'snow' })).rejects.toThrow(/closed.itl/);

  const lib = open('def ‸wet = rain', uriOf('lib'));
  const uses = await lib.ask('references', { context: { includeDeclaration: false } });
  expect(uses.map(({ uri }) => uri).sort()).toEqual(['closed', 'main'].map(uriOf));
});

test('definitions in imports, and of imports', async () => {
  const uriOf = project();
  const [name] = await open('import "lib.itl" check sat (‸wet &', uriOf('a')).ask('definition');
  expect(name).toMatchObject({
    targetUri: uriOf('lib'),
    targetSelectionRange: { start: { character: 4 } },
  });
  const [path] = await open('import "li‸b.itl"', uriOf('b')).ask('definition');
  expect(path.targetUri).toBe(uriOf('lib'));
});

test.each([
  'def f = p def d(§f) = ‸f',
  'system M { initial state a -> ‸b state §b }',
  'timeline K { p [0, 1] } timeline L { §p [0, 1] } check L satisfies ‸p',
  'check sat §p & <A> p‸',
  'system M { var §v: bool action a do ‸v := true }',
])('the definition in %j', async (marked) => {
  const links = await open(marked.replace('§', '')).ask('definition');
  expect(links.map(({ targetSelectionRange: { start } }) => start.character)).toEqual([
    marked.replace('‸', '').indexOf('§'),
  ]);
});
