// Packs the extension, from a folder into which only what it needs is copied.

import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DIST, manifestIn, programOf, ROOT, run } from './project.js';

const ASSETS = [
  ...['LICENSE', 'language-configuration.json', 'syntaxes'],
  ...['media/icon.png', 'media/panel.css', 'media/walkthrough'],
  // The walkthrough opens these.
  ...['examples/therapy.itl', 'examples/scheduler.itl'],
];
/** The command line, the API, and code compiled for this machine's Node. */
const NOT_FOR_THE_EDITOR = /^(\.|itl\.|api\.|types$)|\.(cache|map)$/;
/** With `type`, VS Code in a browser would take the extension for an ES module, and refuse it. */
const NPM_FIELDS = new Set([
  'type',
  'bin',
  'types',
  'exports',
  'files',
  'scripts',
  'devDependencies',
]);

/** Returns the path of the .vsix. */
export function packExtension(folder = ROOT): string {
  const manifest = manifestIn(ROOT);
  const vsix = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const stage = mkdtempSync(join(tmpdir(), 'itl-vsix-'));
  try {
    for (const asset of ASSETS.filter((name) => existsSync(join(ROOT, name)))) {
      cpSync(join(ROOT, asset), join(stage, asset), { recursive: true });
    }
    // The project's own leads to pages that are not in here. vsce refuses such links.
    cpSync(join(ROOT, 'media/README.md'), join(stage, 'README.md'));
    for (const name of readdirSync(DIST).filter((file) => !NOT_FOR_THE_EDITOR.test(file))) {
      cpSync(join(DIST, name), join(stage, 'dist', name), { recursive: true });
    }
    const fields = Object.entries(manifest).filter(([field]) => !NPM_FIELDS.has(field));
    writeFileSync(join(stage, 'package.json'), JSON.stringify(Object.fromEntries(fields), null, 2));
    writeFileSync(join(stage, '.vscodeignore'), '');
    const flags = ['--no-dependencies', '--allow-missing-repository'];
    const vsce = programOf('@vscode/vsce', 'vsce');
    run(process.execPath, [vsce, 'package', ...flags, '--out', vsix], { cwd: stage });
    return vsix;
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
