// Typing, the Testing view and messages, under a real keyboard and with the default settings.

import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Workbench } from '../../scripts/editor/workbench.js';
import { hopeless, OVERFLOW } from '../cli/samples.js';

type Test = (bench: Workbench, folder: string) => Promise<void>;

const OVEN = 'spec Oven { require always (job_done -> <during> door_closed) }\n';

/** Of the 200, the first 130 pass. The first file is open at the start. */
export const FILES: Readonly<Record<string, string>> = {
  'typed.itl': OVEN,
  'overflow.itl': `${OVERFLOW}check Counter satisfies true`,
  'slow.itl': hopeless(),
  ...Object.fromEntries(
    Array.from({ length: 200 }, (_, at) => [
      `many/f${at + 100}.itl`,
      `check c${at}: ${at < 130 ? 'sat' : 'valid'} p${at}\n`,
    ]),
  ),
};

/** Types key by key, and presses `key` once the list of suggestions is open. */
async function typeThen({ page }: Workbench, text: string, key: string): Promise<void> {
  await page.keyboard.type(text, { delay: 80 });
  const row = page.locator('.suggest-widget.visible .monaco-list-row').first();
  // VS Code shows no list if the keys overtake its request, so it is then asked for.
  await row.waitFor({ timeout: 3_000 }).catch(() => page.keyboard.press('Control+Space'));
  await row.waitFor();
  await page.keyboard.press(key);
}

async function savedAs(bench: Workbench, folder: string, pattern: RegExp): Promise<void> {
  await bench.page.keyboard.press('ControlOrMeta+S');
  await bench.page.locator('.tab.active:not(.dirty)').waitFor();
  assert.match(readFileSync(join(folder, 'typed.itl'), 'utf8'), pattern);
}

function toast({ page }: Workbench, text: RegExp): Promise<void> {
  return page.locator('.notifications-toasts').getByText(text).first().waitFor();
}

export const TESTS: Readonly<Record<string, Test>> = {
  async 'keeps what was typed at Enter and Tab'(bench, folder) {
    const { keyboard } = bench.page;
    await bench.checked();
    await bench.clickOn('Oven');
    await keyboard.press('ControlOrMeta+End');
    await typeThen(bench, 'check sat door', 'Enter');
    await typeThen(bench, 'check sat start', 'Enter');
    await keyboard.type('system C {\nvar door: { open, closed } = open\n');
    await typeThen(bench, 'action shut do door := closed', 'Enter');
    await keyboard.type('action rest do door := door');
    await savedAs(bench, folder, /sat door\ncheck sat start\n[^]*:= closed\n *action rest/);
  },

  async 'takes a suggestion that is chosen, and moves through its holes'(bench, folder) {
    const { keyboard } = bench.page;
    await keyboard.press('ControlOrMeta+End');
    await keyboard.type('\nspec More {\n');
    await typeThen(bench, 'respon', 'ArrowDown');
    await keyboard.press('Enter');
    await keyboard.press('Tab');
    await typeThen(bench, 'job', 'Tab');
    await keyboard.type('idle');
    await savedAs(bench, folder, /\(job -> <meets> idle\)/);
  },

  async 'says what is wrong with a system, and that a run was cancelled'(bench, folder) {
    await bench.quickOpen('overflow.itl', 'overflow.itl');
    await bench.page.locator('.statusbar-item', { hasText: '2 with an error' }).waitFor();
    await bench.run('ITL: Check Model');
    await toast(bench, /2 with an error.*count/);
    await bench.quickOpen('slow.itl', 'slow.itl');
    await bench.page.locator('.statusbar-item', { hasText: 'to go' }).waitFor();
    await bench.run('ITL: Check File');
    await toast(bench, /checking/);
    await bench.run('ITL: Cancel Checks');
    await toast(bench, /1 cancelled/);
    await bench.run('View: Close All Editors');
    for (const name of ['typed', 'overflow', 'slow']) rmSync(join(folder, `${name}.itl`));
  },

  async 'has 200 true results after Run All, which outlast their documents'(bench) {
    const { page } = bench;
    await bench.run('Testing: Focus on Test Explorer View');
    await bench.run('Test: Run All Tests');
    const summary = page.locator('.result-summary');
    await summary.getByText('130/200').waitFor();
    await summary.locator('.codicon-testing-failed-icon').waitFor();
    await bench.openFile('f299.itl');
    await bench.run('View: Close All Editors');
    await page
      .getByRole('treeitem', { name: /f100.itl \(Passed\)/ })
      .click({ position: { x: 200, y: 10 } });
    await page.keyboard.press('End');
    await page.getByRole('treeitem', { name: /f299.itl \(Failed\)/ }).waitFor();
    await bench.run('Test: Rerun Failed Tests');
    await summary.getByText('0/70').waitFor();
  },

  async 'opens an example beside the walkthrough'(bench) {
    await bench.run('Welcome: Open Walkthrough');
    await bench.choose('Interval Temporal Logic');
    const link = bench.page.locator('.gettingStartedContainer').getByText('Open an Example');
    await link.click();
    await bench.text.waitFor();
    assert.ok(await link.isVisible());
  },
};
