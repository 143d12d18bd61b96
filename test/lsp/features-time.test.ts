import { expect, test } from 'vitest';
import { useEditor } from './features-support.js';

const open = useEditor();
const FILE = `import "std"
default step 30 s
/** One bag. */ activity dose lasting 5 min .. 1 h uses pump
resource pump
signal mode: { idle, run }
`;

test.each([
  ['check sat do‸se', /One bag.*each dose lasts from 5 min to 1 h and holds pump while it runs/s],
  ['check sat mode = r‸un', /mode is idle or run/],
  ['check sat len < 2 m‸in', /is 4 steps of 30 s/],
  ['check sat wi‸thin(1, dose)', /def within\(d, f\) = .*starts at most d after/s],
  ['check sat d‸ur(mode = run) > 1', /For how many steps/],
  ["check sat sometime{sta‸rt' > end} dose", /where the interval that is looked for starts/],
])('the hover of %s', async (marked, pattern) => {
  const { contents } = await open(FILE + marked).ask('hover');
  expect(contents.value ?? contents).toMatch(pattern);
});

test.each([
  ['check sat do‸se', 'features', 2],
  ['check sat mode = r‸un', 'features', 4],
  ['activity wash uses pu‸mp', 'features', 3],
  ['check sat wi‸thin(1, dose)', 'itl-library:/std.itl', 9],
])('the definition of %s', async (marked, uri, line) => {
  const [target] = await open(FILE + marked).ask('definition');
  expect(target.targetUri).toContain(uri);
  expect(target.targetSelectionRange.start.line).toBe(line);
});

test('a value and a declared letter can be renamed, and a def of the library cannot', async () => {
  for (const marked of ['check sat mode = r‸un', 'check sat do‸se']) {
    const { ask, uri } = open(FILE + marked);
    const edit = await ask('rename', { newName: 'other' });
    expect(edit.changes?.[uri] ?? edit.documentChanges[0].edits).toHaveLength(2);
  }
  const { ask } = open(`${FILE}check sat wi‸thin(1, dose)`);
  await expect(ask('rename', { newName: 'other' })).rejects.toThrow('standard library');
});
