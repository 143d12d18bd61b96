// `npm run test:editor`: runs test/editor/ against the packed extension, in desktop VS Code if
// there is a display and it can be downloaded, else in code-server. ITL_EDITOR (`desktop` or
// `browser`) chooses. Only code-server can run the parts other than `node`.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { format } from 'node:util';
import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { build } from 'esbuild';
import JSZip from 'jszip';
import * as panel from '../test/editor/panel.browser.js';
import * as workbench from '../test/editor/workbench.browser.js';
import { withEditor } from './editor/browser-editor.js';
import type { EditorOptions } from './editor/browser-editor.js';
import { Workbench } from './editor/workbench.js';
import { buildAll } from './support/bundles.js';
import { CAPTURE, main, manifestIn, programOf, ROOT, run } from './support/project.js';
import { packExtension } from './support/vsix.js';

/** .vscode-test.mjs names the folders in here. */
const STAGE = join(ROOT, '.vscode-test/stage');
const EXTENSION = join(STAGE, 'extension');
const TEST_CLI = programOf('@vscode/test-cli', 'vscode-test');
/** Arguments may name some of these. */
const PARTS = ['node', 'web', 'web-shared', 'panel', 'workbench'] as const;
const CHOSEN = PARTS.filter((part) => process.argv.includes(part));
/** For test-cli, as in `--grep rename`. With any, only `node` runs. */
const OPTIONS = process.argv.slice(2).filter((word) => !PARTS.some((part) => part === word));
const LONGEST_MILLISECONDS = 900_000;
/** The workbench logs through the same channel as mocha. */
const WORKBENCH_CHATTER =
  /^(Resolv|Creati|Ignoring|Updating|ChatSession|\[Service|Extension host|.*testResults)/;

interface Configuration {
  readonly extensionTestsPath: string;
  readonly env: Record<string, string>;
}

/** An .itl file in the workspace starts the extension. */
function fillFolder(folder: string, files: Readonly<Record<string, string>>): void {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Returns the path of the .vsix. */
async function prepare(): Promise<string> {
  rmSync(STAGE, { recursive: true, force: true });
  mkdirSync(STAGE, { recursive: true });
  await buildAll();
  const vsix = packExtension(STAGE);
  const archive = await JSZip.loadAsync(readFileSync(vsix));
  for (const file of archive.file(/^extension\//)) {
    mkdirSync(dirname(join(STAGE, file.name)), { recursive: true });
    writeFileSync(join(STAGE, file.name), await file.async('uint8array'));
  }
  const folder = join(ROOT, 'test/editor');
  const suites = readdirSync(folder).filter((name) => name.endsWith('.test.ts'));
  await build({
    entryPoints: suites.map((name) => join(folder, name)),
    outdir: join(STAGE, 'suites'),
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  return vsix;
}

async function hasDesktop(): Promise<boolean> {
  const { ITL_EDITOR, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (ITL_EDITOR) return ITL_EDITOR === 'desktop';
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return false;
  try {
    await downloadAndUnzipVSCode();
    return true;
  } catch (error) {
    console.log(`Desktop VS Code cannot be downloaded (${String(error)}); using code-server.`);
    return false;
  }
}

/** Has the workbench run the tests that `paths` name, in the extension that they name. */
function runSuites(options: EditorOptions, paths: Record<string, string>): Promise<number> {
  const workspace = join(STAGE, 'workspace');
  fillFolder(workspace, { 'empty.itl': '' });
  return withEditor(options, async ({ page, open }) => {
    let exit: (status: number) => void;
    const exited = new Promise<number>((resolve) => (exit = resolve));
    await page.exposeFunction('codeAutomationExit', (status: number) => exit(status));
    await page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => {
      const line = format(...args);
      if (!WORKBENCH_CHATTER.test(line)) console.log(line);
    });
    await open(workspace, paths);
    const late = setTimeout(LONGEST_MILLISECONDS, 'late' as const, { ref: false });
    const status = await Promise.race([exited, late]);
    if (status === 'late') throw new Error('The editor tests did not end.');
    return status;
  });
}

/** test-cli's own runner works in code-server too, so there is one suite for both. */
function runUnderNode(): Promise<number> {
  const listed = run(process.execPath, [TEST_CLI, ...OPTIONS, '--list-configuration'], CAPTURE);
  const [{ extensionTestsPath, env }] = JSON.parse(listed) as Configuration[];
  return runSuites({ env }, { extensionDevelopmentPath: EXTENSION, extensionTestsPath });
}

/** An extension without `main` has to run in the web worker host, and its tests with it. */
async function runInWebWorker(sharesMemory: boolean): Promise<number> {
  const extensionDevelopmentPath = join(STAGE, 'web-extension');
  const extensionTestsPath = join(extensionDevelopmentPath, 'suites.js');
  cpSync(EXTENSION, extensionDevelopmentPath, { recursive: true });
  const manifest = JSON.stringify({ ...manifestIn(EXTENSION), main: undefined });
  writeFileSync(join(extensionDevelopmentPath, 'package.json'), manifest);
  await build({
    entryPoints: [join(ROOT, 'test/editor/web/run.ts')],
    outfile: extensionTestsPath,
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    alias: { 'node:assert/strict': join(ROOT, 'test/editor/web/assert.ts') },
    define: { SHARES_MEMORY: String(sharesMemory) },
    logLevel: 'error',
  });
  return runSuites({ sharesMemory }, { extensionDevelopmentPath, extensionTestsPath });
}

/** Each test starts where the one before has ended, so the first failure ends the run. */
function runByHand(vsix: string, { FILES, TESTS }: typeof panel): Promise<number> {
  const folder = join(STAGE, 'hands');
  fillFolder(folder, FILES);
  const options = {
    vsix,
    settings: { 'itl.timeLimit': 120, 'testing.automaticallyOpenTestResults': 'neverOpen' },
    viewport: { width: 1500, height: 900 },
  };
  return withEditor(options, async ({ page, open }) => {
    await open(folder, { openFile: join(folder, Object.keys(FILES)[0]) });
    for (const [name, test] of Object.entries(TESTS)) {
      try {
        await test(new Workbench(page), folder);
        console.log(`    ✔ ${name}`);
      } catch (error) {
        const path = join(STAGE, 'failure.png');
        await page.screenshot({ path });
        console.error(`    ✖ ${name}\n${String(error)}\nThe screen is in ${path}.`);
        return 1;
      }
    }
    return 0;
  });
}

await main(async () => {
  const vsix = await prepare();
  if (await hasDesktop()) {
    fillFolder(join(STAGE, 'workspace'), { 'empty.itl': '' });
    run(process.execPath, [TEST_CLI, ...OPTIONS]);
    return 0;
  }
  const parts: Record<(typeof PARTS)[number], () => Promise<number>> = {
    node: runUnderNode,
    web: () => runInWebWorker(false),
    'web-shared': () => runInWebWorker(true),
    panel: () => runByHand(vsix, panel),
    workbench: () => runByHand(vsix, workbench),
  };
  const usual = OPTIONS.length > 0 ? (['node'] as const) : PARTS;
  for (const part of CHOSEN.length > 0 ? CHOSEN : usual) {
    console.log(`\n== ${part}`);
    if ((await parts[part]()) !== 0) return 1;
  }
  return 0;
});
