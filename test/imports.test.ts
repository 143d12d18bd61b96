// In a circle of imports, the order of loading decides whether a constant exists yet. Imports of
// types do not count, since they are gone when the program runs.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../scripts/support/project.js';

function circlesIn(imports: Map<string, string[]>) {
  const circles: string[] = [];
  const seen = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test('a circle is found, and a diamond is none', () => {
  const imports = { a: ['b', 'c'], b: ['d'], c: ['d', 'e'], e: ['c'] };
  expect(circlesIn(new Map(Object.entries(imports)))).toEqual(['c → e → c']);
});

test('no source file imports itself by way of others', async () => {
  const files = ['server/src', 'client/src'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => `./${folder}/${name.replaceAll('\\', '/')}`),
  );
  const { metafile } = await build({
    stdin: { contents: files.map((file) => `import '${file}';`).join('\n'), resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    packages: 'external',
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const imports = new Map(
    Object.entries(metafile.inputs).map(([file, input]) => [
      file,
      input.imports.map(({ path }) => path),
    ]),
  );
  expect(imports.get('server/src/api.ts')).toContain('server/src/checking/pool.ts');
  expect(circlesIn(imports)).toEqual([]);
});
