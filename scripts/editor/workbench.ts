// A user's hands on the workbench in the browser, for the screenshots and the tests of the panel.
// Each step waits for its effect, so none depends on the speed of the machine.

import type { FrameLocator, Locator, Page } from 'playwright-core';
import { PATIENCE_MILLISECONDS } from './browser-editor.js';

export class Workbench {
  /** The document inside the witness panel. */
  readonly panel: FrameLocator;

  constructor(readonly page: Page) {
    this.panel = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** The text of the first editor on the screen. */
  get text(): Locator {
    return this.page.locator('.editor-instance .view-lines').first();
  }

  /** For what no locator can wait for, such as a file. */
  async until(isMet: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    while (!(await isMet())) {
      if (Date.now() > deadline) throw new Error(`Gave up waiting for ${String(isMet)}`);
      await this.page.waitForTimeout(100);
    }
  }

  /** Chooses the entry of Quick Open that has `label`, once typing `query` has brought it up. */
  async quickOpen(query: string, label: string): Promise<void> {
    const { page } = this;
    await page.locator('.command-center-center').click();
    await page.locator('.quick-input-widget input').first().fill(query);
    await this.choose(label);
  }

  async choose(label: string): Promise<void> {
    const rows = this.page.locator('.quick-input-widget .monaco-list-row');
    await rows.filter({ hasText: label }).first().click();
  }

  run(command: string): Promise<void> {
    return this.quickOpen(`>${command}`, command);
  }

  /** Resolves when all checks of the file have ended. */
  async openFile(name: string): Promise<void> {
    await this.quickOpen(name, name);
    await this.page.locator('.tab.active').filter({ hasText: name }).waitFor();
    await this.checked();
  }

  async checked(): Promise<void> {
    const tally = /ITL: \d+ (passed|failed|unknown)/;
    await this.page.locator('.statusbar-item').filter({ hasText: tally }).waitFor();
  }

  /** Puts the cursor on the first token of the editor that has these words. */
  async clickOn(words: string): Promise<void> {
    await this.text.getByText(words).first().click();
  }

  async clickLens(title: string, index = 0): Promise<void> {
    await this.page.locator('.codelens-decoration a').getByText(title).nth(index).click();
  }

  /** A row of the panel's trees, by its spoken form, such as "p is true on [0, 1]". */
  row(name: string | RegExp): Locator {
    return this.panel.getByRole('treeitem', { name }).first().locator('.row').first();
  }
}
