// Opens a real VS Code, as code-server in headless Chromium, for tests and screenshots. It listens
// on the loopback address only, has no marketplace, and leaves nothing behind.

import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import type { Page } from 'playwright-core';
import { run } from '../support/project.js';
import { chromiumPath, codeServerPath } from './install.js';

export interface EditorOptions {
  /** An extension to install first. */
  readonly vsix?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly viewport?: { readonly width: number; readonly height: number };
  /** Gives the page `SharedArrayBuffer`, as an isolated one has. */
  readonly sharesMemory?: boolean;
}

export interface Editor {
  readonly page: Page;
  /** Opens a folder. `paths` are the workbench's options that name a file, such as `openFile`. */
  open(folder: string, paths?: Readonly<Record<string, string>>): Promise<void>;
}

const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'files.autoSave': 'off',
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
  'git.enabled': false,
  'chat.disableAIFeatures': true,
  'chat.commandCenter.enabled': false,
};
const SERVER_FLAGS = [
  ...['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry'],
  ...['--disable-update-check', '--disable-workspace-trust', '--disable-proxy'],
];
const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const STILL = '.codicon, .codicon::before, .progress-bit { animation: none !important }';
export const PATIENCE_MILLISECONDS = 120_000;

function hostOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output += String(chunk);
      const host = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (host) resolve(host);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.on('exit', () => reject(new Error(`code-server ended:\n${output}`)));
  });
}

async function inBrowser<T>(
  host: string,
  options: EditorOptions,
  use: (editor: Editor) => Promise<T>,
): Promise<T> {
  const sharing = options.sharesMemory ? ['--enable-features=SharedArrayBuffer'] : [];
  const args = [...BROWSER_FLAGS, ...sharing];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args });
  try {
    const page = await browser.newPage({ viewport: options.viewport });
    // Without a GPU, a spinner alone keeps a core busy.
    page.on('load', () => void page.addStyleTag({ content: STILL }).catch(() => undefined));
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    const open: Editor['open'] = async (folder, paths = {}) => {
      const remote = Object.entries(paths).map(([key, path]) => [
        key,
        `vscode-remote://${host}${path}`,
      ]);
      const payload = JSON.stringify([...remote, ['skipWelcome', 'true']]);
      const query = `folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`;
      await page.goto(`http://${host}/?${query}`);
      await page.waitForSelector('.monaco-workbench');
    };
    return await use({ page, open });
  } finally {
    await browser.close();
  }
}

export async function withEditor<T>(
  options: EditorOptions,
  use: (editor: Editor) => Promise<T>,
): Promise<T> {
  const program = codeServerPath();
  const home = mkdtempSync(join(tmpdir(), 'itl-editor-'));
  const settings = JSON.stringify({ ...QUIET_SETTINGS, ...options.settings });
  mkdirSync(join(home, 'data/User'), { recursive: true });
  writeFileSync(join(home, 'data/User/settings.json'), settings);
  const folders = { XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home };
  const env = { ...process.env, ...options.env, ...folders, EXTENSIONS_GALLERY: '{}' };
  const args = [
    program,
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'x'),
  ];
  if (options.vsix) run(process.execPath, [...args, '--install-extension', options.vsix], { env });
  // In a process group of its own, so that its extension host and language server end with it.
  const server = spawn(process.execPath, [...args, ...SERVER_FLAGS], { env, detached: true });
  const stop = (): void => {
    if (server.pid && server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', stop);
  try {
    return await inBrowser(await hostOf(server), options, use);
  } finally {
    process.off('exit', stop);
    stop();
  }
}
