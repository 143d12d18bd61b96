// Generates the parser and bundles the programs into the output folder.

import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import v8 from 'node:v8';
import { build } from 'esbuild';
import type { BuildOptions } from 'esbuild';
import { writeCache } from './code-cache.js';
import { licencesOf } from './licences.js';
import { DIST, programOf, ROOT, run } from './project.js';

interface Bundle {
  readonly entry: string;
  readonly file: string;
  /**
   * Its start-up time matters, so `file` only loads the bundle, with V8's compiled code. The one
   * that `makes` the caches does so where they are missing.
   */
  readonly cached?: 'makes' | 'uses';
  readonly options?: BuildOptions;
}

const COMMON_JS: BuildOptions = {
  format: 'cjs',
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: '"use strict";var bundleUrl=require("node:url").pathToFileURL(__filename).href;' },
  supported: { 'dynamic-import': false },
};
const ES_MODULE: BuildOptions = {
  format: 'esm',
  banner: {
    js: 'import{createRequire}from"node:module";var require=createRequire(import.meta.url);',
  },
};
const BROWSER: BuildOptions = { format: 'iife', platform: 'browser', target: 'es2023' };
/** The solver's loader names Node's modules for when it runs there, and wants an address. */
const WEB_WORKER: BuildOptions = {
  ...BROWSER,
  external: ['node:*'],
  define: { 'import.meta.url': 'self.location.href' },
};
const WEB_EXTENSION: BuildOptions = { ...BROWSER, format: 'cjs' };

const BUNDLES: readonly Bundle[] = [
  { entry: 'server/src/cli/main.ts', file: 'itl.cjs', cached: 'makes' },
  { entry: 'server/src/checking/hosts/node-worker.ts', file: 'worker.cjs', cached: 'uses' },
  { entry: 'server/src/lsp/main.ts', file: 'server.cjs' },
  { entry: 'client/src/extension.ts', file: 'extension.cjs' },
  { entry: 'client/src/webview/main.ts', file: 'panel.js', options: BROWSER },
  { entry: 'client/src/web/extension.ts', file: 'web-extension.js', options: WEB_EXTENSION },
  { entry: 'server/src/lsp/web-main.ts', file: 'web-server.js', options: WEB_WORKER },
  { entry: 'server/src/checking/hosts/web-worker.ts', file: 'web-worker.js', options: WEB_WORKER },
  { entry: 'server/src/api.ts', file: 'api.js', options: ES_MODULE },
];

/** Runs `langium generate` unless its output is newer than the grammars. */
export function generate(): void {
  const language = join(ROOT, 'server/src/language');
  const grammars = readdirSync(language).filter((name) => name.endsWith('.langium'));
  const sources = [
    ...grammars.map((name) => join(language, name)),
    join(ROOT, 'langium-config.json'),
  ];
  const output = join(language, 'generated/grammar.ts');
  const generatedAt = existsSync(output) ? statSync(output).mtimeMs : 0;
  if (sources.every((source) => statSync(source).mtimeMs <= generatedAt)) return;
  run(process.execPath, [programOf('langium-cli', 'langium'), 'generate']);
}

/** A program that is running meanwhile sees the old file or the new one, never half of one. */
function write(name: string, contents: string | Uint8Array, mode = 0o644): void {
  const draft = join(DIST, `.${name}.${process.pid}`);
  writeFileSync(draft, contents, { mode });
  renameSync(draft, join(DIST, name));
}

function bundleName({ file }: Bundle): string {
  return file.replace('.cjs', '.bundle.cjs');
}

async function writeLoader(one: Bundle): Promise<void> {
  const name = bundleName(one);
  // Its own comes last, as the sign that all are there.
  const toCache = one.cached === 'makes' ? BUNDLES.filter(({ cached }) => cached).reverse() : [];
  const { outputFiles } = await build({
    stdin: {
      contents: `import { loadBundle } from './code-cache.js';
        loadBundle(__dirname, '${name}', ${JSON.stringify(toCache.map(bundleName))}, require);`,
      resolveDir: join(ROOT, 'scripts/support'),
    },
    banner: { js: '#!/usr/bin/env node' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  write(one.file, outputFiles[0].text, 0o755);
  writeCache(join(DIST, name), v8);
}

/** Returns the files that went into it. */
async function bundle(one: Bundle, debug: boolean): Promise<string[]> {
  const cached = one.cached && !debug;
  const name = cached ? bundleName(one) : one.file;
  const { outputFiles, metafile } = await build({
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    ...(one.options ?? COMMON_JS),
    absWorkingDir: ROOT,
    entryPoints: [one.entry],
    outfile: join(DIST, name),
    bundle: true,
    minify: !debug,
    sourcemap: debug,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  for (const { path, contents } of outputFiles) write(basename(path), contents);
  if (cached) await writeLoader(one);
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}

/** With `debug` the code stays readable and has source maps. */
export async function buildAll(debug = false): Promise<void> {
  generate();
  mkdirSync(DIST, { recursive: true });
  const inputs = await Promise.all(BUNDLES.map((one) => bundle(one, debug)));
  write('cadical.wasm', readFileSync(join(ROOT, 'node_modules/cadical-wasm/dist/cadical.wasm')));
  write('THIRD-PARTY-LICENSES.txt', licencesOf(inputs.flat()));
}
