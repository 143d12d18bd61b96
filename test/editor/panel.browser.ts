// The witness panel under a real mouse and keyboard. An extension cannot see into its webview, so
// these tests drive the browser in which code-server runs; `npm run test:editor` starts them.

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import type { Workbench } from '../../scripts/editor/workbench.js';
import { CONFLICT, NO_CONFLICT } from '../cli/samples.js';
import { longTimeline, SAMPLES } from '../picture/samples.js';

type Test = (bench: Workbench, folder: string) => Promise<void>;

/** The first is open at the start. */
export const FILES: Readonly<Record<string, string>> = {
  'model.itl': NO_CONFLICT,
  'conflict.itl': CONFLICT,
  'long.itl': longTimeline(),
  'chain.itl': `spec Chain {\n${[0, 1, 2, 3, 4, 5].map((n) => `require p${n} -> p${n + 1}`).join('\n')}
    require p0 require !p6 }`,
  'counter.itl': `check Counter satisfies [E] !the_counter_is_at_its_top with nonstrict
    system Counter {
      var number_of_items_in_the_buffer: 0..5505 = 0
      action put_one_more_item_into_the_buffer when number_of_items_in_the_buffer < 5505
        do number_of_items_in_the_buffer := number_of_items_in_the_buffer + 1
      label the_counter_is_at_its_top = number_of_items_in_the_buffer == 5505
      label the_counter_is_at_a_round_number = number_of_items_in_the_buffer % 500 == 0
    }`,
  'branching.itl': SAMPLES.partial,
  'markup.itl': 'check sat <B> b & <I> i & <A> script',
};

function pressButton({ panel }: Workbench, name: string): Promise<void> {
  return panel.getByRole('button', { name, exact: true }).first().click();
}

function bar({ panel }: Workbench, letter: string, from: number, to: number): Locator {
  return panel.locator('rect').filter({ hasText: `${letter} on [${from}, ${to}]` });
}

/** The text that the editor has lit, which is what lies under its decoration. */
async function waitForLight({ page }: Workbench, text: string): Promise<void> {
  await page.waitForFunction((wanted) => {
    const light = document.querySelector('.view-overlays [class*="TextEditorDecorationType"]');
    const box = light?.getBoundingClientRect();
    const under = box && document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    return under?.textContent?.trim() === wanted;
  }, text);
}

export const TESTS: Readonly<Record<string, Test>> = {
  async 'says what holds on a bar that is clicked'(bench) {
    await bench.clickLens('Show Model');
    await bench.row('treated <meets> antibiotic is true on [0, 1]').waitFor();
    await bar(bench, 'blood_test', 2, 3).click();
    await bench.row('treated <meets> antibiotic is false on [2, 3]').waitFor();
    await bench.row('blood_test is true on [2, 3]').waitFor();
  },

  async 'picks an interval by dragging, and by the keyboard'(bench) {
    const ticks = bench.panel.locator('.tick');
    await ticks.nth(1).dragTo(ticks.nth(4));
    await bench.row('<contains> blood_test is true on [1, 4]').waitFor();
    await bench.panel.locator('.surface').press('Shift+ArrowLeft');
    await bench.row('<contains> blood_test is false on [1, 3]').waitFor();
    await bench.page.keyboard.press('ArrowRight');
    await bench.row('<contains> blood_test is false on [2, 4]').waitFor();
    await bench.page.keyboard.press('Home');
    await bench.row('treated <meets> antibiotic is true on [0, 1]').waitFor();
  },

  async 'steps down by the keyboard, and lights up the text'(bench) {
    const { keyboard } = bench.page;
    await bench.panel.getByRole('treeitem', { name: /^tested/ }).press('ArrowRight');
    await bench.row('blood_test is true on [2, 3]').waitFor();
    for (let rows = 0; rows < 4; rows++) await keyboard.press('ArrowDown');
    await bench.panel.locator(':focus[aria-label="blood_test is true on [2, 3]"]').waitFor();
    await waitForLight(bench, 'blood_test');
    await bench.panel.locator('rect.pointed').waitFor();
  },

  async 'finds another model, and saves it as SVG'(bench, folder) {
    await pressButton(bench, 'Another model');
    await bench.panel.getByRole('heading', { name: 'Model 2' }).waitFor();
    await pressButton(bench, 'Save as SVG');
    const dialog = bench.page.locator('.quick-input-widget');
    await bench.until(async () =>
      (await dialog.locator('.quick-input-box input').inputValue()).endsWith('Diet.svg'),
    );
    await dialog.getByRole('button', { name: 'OK' }).click();
    const file = join(folder, 'Diet.svg');
    await bench.until(() => existsSync(file) && readFileSync(file, 'utf8').endsWith('</svg>\n'));
    assert.match(readFileSync(file, 'utf8'), /^<svg[^]*antibiotic on \[/);
  },

  async 'inserts a timeline whose check passes'(bench) {
    await bench.panel.getByRole('button', { name: 'Insert as timeline' }).dblclick();
    await bench.text.getByText('DietModel_fits').waitFor();
    await bench.page.locator('.statusbar-item', { hasText: /ITL: 2 passed\s*$/ }).waitFor();
    assert.equal(await bench.page.locator('.notification-toast').count(), 0);
  },

  async 'greys the picture, and leaves no verdict on the screen, at an edit'(bench) {
    await bench.clickOn('surgery');
    await bench.page.keyboard.type('_');
    await bench.panel.locator('main[inert]').waitFor();
    const verdicts = bench.page.locator('.codelens-decoration a', { hasText: '✓' });
    await verdicts.first().waitFor({ state: 'detached' });
    await pressButton(bench, 'Check now');
    await bench.panel.locator('main:not([inert]) [role=tree]').first().waitFor();
  },

  async 'reads a conflict out, with a model of the others for each requirement'(bench) {
    await bench.openFile('conflict.itl');
    await bench.panel.getByText('on every interval, blood_test does not hold.').waitFor();
    const figure = bench.panel.locator('.figure', { hasText: 'Model without never' });
    await figure.getByRole('button', { name: 'Show what it breaks' }).click();
    await bench.row('!blood_test is false on [2, 3]').waitFor();
  },

  async 'gives each picture of a conflict its new name'(bench) {
    await bench.clickOn('never');
    await bench.page.keyboard.press('ControlOrMeta+D');
    await bench.page.keyboard.type('banned');
    await bench.page.keyboard.press('ControlOrMeta+S');
    await bench.panel.getByRole('heading', { name: 'Model without banned' }).waitFor();
    assert.equal(await bench.panel.getByText('without never').count(), 0);
  },

  async 'draws on request, keeps the focus, and can draw again after Cancel'(bench) {
    await bench.openFile('chain.itl');
    const figure = bench.panel.locator('.figure').last();
    const draw = figure.getByRole('button', { name: 'Draw it' });
    // Both at once, or the picture would come first.
    await draw.evaluate((button: HTMLElement) => {
      const status = button.parentElement!;
      button.click();
      status.querySelector('button')!.click();
    });
    await draw.press('Enter');
    await figure.locator('.surface:focus').waitFor();
  },

  async 'opens a long path on its offence, with its steps in view'(bench) {
    await bench.openFile('counter.itl');
    const view = bench.panel.locator('.surface');
    await view.getByText('rule broken').waitFor();
    await view.getByText('more states').first().waitFor({ state: 'attached' });
    const [box, frame] = [
      await view.getByText('rule broken').boundingBox(),
      await view.boundingBox(),
    ];
    assert.ok(box!.y > frame!.y && box!.y < frame!.y + frame!.height);
    assert.equal(await view.evaluate(({ scrollLeft }) => scrollLeft), 0);
  },

  async 'scrolls to the offence among 1,000 points, with the names still in view'(bench) {
    await bench.openFile('long.itl');
    await bench.row('<contains> test is false on [700, 706]').waitFor();
    const view = await bench.panel.locator('.surface').boundingBox();
    for (const part of [bar(bench, 'drug', 700, 706), bench.panel.locator('.legend')]) {
      await bench.until(async () => {
        const box = await part.boundingBox();
        return !!box && !!view && box.x >= view.x - 1 && box.x < view.x + view.width;
      });
    }
    await bar(bench, 'drug', 710, 716).click();
    await bench.row('<contains> test is true on [710, 716]').waitFor();
  },

  async 'picks intervals in a partial order'(bench) {
    await bench.openFile('branching.itl');
    await bench.panel.locator('[data-from] text', { hasText: /^q$/ }).click();
    await bench.row(/^q is true on/).waitFor();
  },

  async 'shows text as text, and runs no script but its own'(bench) {
    await bench.openFile('markup.itl');
    await bench.panel.getByRole('heading', { name: 'sat <B> b & <I> i & <A> script' }).waitFor();
    await bench.row(/^<I> i is true/).waitFor();
    assert.equal(await bench.panel.locator('body :is(a, b, i)').count(), 0);
    const hasRun = await bench.panel.locator('body').evaluate((body) => {
      const script = document.createElement('script');
      script.textContent = 'document.body.dataset.hasRun = "yes"';
      body.append(script);
      return body.dataset.hasRun;
    });
    assert.equal(hasRun, undefined);
  },
};
