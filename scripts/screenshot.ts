// `npm run screenshot -- [SCENE ...]`: installs the packed extension in a real VS Code, plays each
// scene, and saves docs/images/SCENE.png. A new picture is a new entry in SCENES.

import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withEditor } from './editor/browser-editor.js';
import { Workbench } from './editor/workbench.js';
import { buildAll } from './support/bundles.js';
import { main, ROOT } from './support/project.js';
import { packExtension } from './support/vsix.js';

interface Scene {
  /** Under examples/. */
  readonly file: string;
  readonly theme: 'Default Light Modern' | 'Default Dark Modern';
  readonly height: number;
  play(bench: Workbench): Promise<void>;
}

const SCENES: Readonly<Record<string, Scene>> = {
  conflict: {
    file: 'therapy.itl',
    theme: 'Default Light Modern',
    height: 770,
    async play(bench) {
      await bench.clickLens('Show Conflict');
      await bench.panel.getByText('Derivation').first().waitFor();
      await bench.page.mouse.move(0, 0);
    },
  },
  model: {
    file: 'crossing.itl',
    theme: 'Default Dark Modern',
    height: 800,
    async play(bench) {
      await bench.clickLens('Show Model');
      await bench.row(/^guarded/).click();
      await bench.row(/^closed is true/).click();
    },
  },
  counterexample: {
    file: 'scheduler.itl',
    theme: 'Default Light Modern',
    height: 820,
    async play(bench) {
      await bench.clickLens('Show Why');
      await bench.row(/^<D> p3 is false/).click();
    },
  },
};

const WIDTH = 1400;
const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.wordWrap': 'on',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'itl.timeLimit': 120,
};
/** Lenses and decorations follow their cause after a delay. */
const SETTLING_MILLISECONDS = 2_000;

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
  const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
  if (unknown) throw new Error(`There is no scene ${unknown}: ${Object.keys(SCENES).join(', ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'itl-scene-'));
  try {
    await buildAll();
    const vsix = packExtension(folder);
    const examples = join(folder, 'examples');
    cpSync(join(ROOT, 'examples'), examples, { recursive: true });
    for (const name of names) {
      const { file, theme, height, play } = SCENES[name];
      const settings = { ...SETTINGS, 'workbench.colorTheme': theme };
      await withEditor(
        { vsix, settings, viewport: { width: WIDTH, height } },
        async ({ page, open }) => {
          await open(examples, { openFile: join(examples, file) });
          const bench = new Workbench(page);
          await bench.checked();
          await page.keyboard.press('ControlOrMeta+B');
          await play(bench);
          await page.waitForTimeout(SETTLING_MILLISECONDS);
          await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
        },
      );
      console.log(`Saved docs/images/${name}.png`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return 0;
});
