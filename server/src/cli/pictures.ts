// `itl check --svg`: the pictures of the editor's panel, as files. Loaded only when asked for,
// since it brings the layout library with it.

import { shownWitnessOf, witnessTitle } from '../checking/explanation.js';
import type { Checked } from '../checking/verdict.js';
import { pictureOfWitness } from '../picture/picture-of.js';
import { renderSvg } from '../picture/svg.js';
import { OutputFolder, writeOutput } from './output.js';

export class Pictures {
  private readonly folder: OutputFolder;

  constructor(folder: string) {
    this.folder = new OutputFolder(folder, 'svg');
  }

  /** Returns the file's path, or nothing if the check has no witness. */
  draw(source: string, checked: Checked): string | undefined {
    const { check } = checked;
    const witness = shownWitnessOf(checked);
    // A check takes its name even without a witness, so that names do not depend on verdicts.
    const path = this.folder.pathFor(source, check.name);
    if (!witness) return undefined;
    const title = `${witnessTitle(checked)}: ${check.name}`;
    writeOutput(path, renderSvg(pictureOfWitness(title, witness, check.task)));
    return path;
  }
}
