// What `itl check` does with proofs: `--why` prints derivations, `--derivations` saves them, and
// `--certificates` writes a file for each check that has one.

import { argumentsOf, NO_DERIVATION, picturesOf, tell } from '../checking/derivation/arguments.js';
import type { Telling } from '../checking/derivation/arguments.js';
import { latexOf } from '../checking/derivation/latex.js';
import { markdownOf } from '../checking/derivation/markdown.js';
import { plainText } from '../checking/derivation/sentence.js';
import type { CheckedFile } from '../checking/checked-file.js';
import { wantsCertificate } from '../checking/evidence.js';
import type { Checked } from '../checking/verdict.js';
import { certificateText } from '../core/evidence/certificates/file.js';
import { sketchOfScene } from '../picture/scene.js';
import { wrapped } from '../picture/svg/markup.js';
import { renderText } from '../picture/text.js';
import { INDENT } from './formats/file-text.js';
import { OutputFolder, writeOutput } from './output.js';
import { harmless } from './terminal.js';
import type { Terminal } from './terminal.js';

const NARROWEST = 40;
/** Stands for a space at which no line is to break. */
const UNBROKEN = '\u2423';

function tellingsOf(checked: Checked): Telling[] {
  const { derivations = [] } = checked;
  return argumentsOf(checked)
    .slice(0, derivations.length)
    .map((argument, index) => tell(checked, argument, derivations[index]));
}

function whyLines(checked: Checked, { paint, width }: Terminal): string[] {
  return tellingsOf(checked).flatMap((telling) => {
    const { title, opening, lines } = telling;
    const pictures = picturesOf(telling);
    const steps = lines.flatMap(({ step, depth, sentence }) => {
      const label = '  '.repeat(depth + 1) + (step ? `${step.number}. ` : '');
      const margin = ' '.repeat(label.length);
      const room = Math.max(NARROWEST, width - INDENT.length - label.length);
      const text = wrapped(harmless(plainText(sentence, UNBROKEN)), room);
      const scene = step && pictures.get(step);
      const picture = scene ? renderText(sketchOfScene(scene), { width: room }) : [];
      return [
        ...text.map(
          (line, index) => (index === 0 ? label : margin) + line.replaceAll(UNBROKEN, ' '),
        ),
        ...picture.map((line) => margin + paint(line.startsWith('✗') ? 'red' : 'cyan', line)),
      ];
    });
    const notes = [opening ?? [], lines.length === 0 ? NO_DERIVATION : []].flat();
    return [paint('bold', `${title}:`), ...notes.map((note) => `  ${harmless(note)}`), ...steps];
  });
}

function saveDerivations(path: string, files: readonly CheckedFile[]): void {
  const chapters = files.flatMap(({ input, checks }) =>
    checks.map((checked) => {
      const name = files.length > 1 ? `${input.path}: ${checked.check.name}` : checked.check.name;
      return { name, tellings: tellingsOf(checked) };
    }),
  );
  const told = chapters.filter(({ tellings }) => tellings.length > 0);
  writeOutput(path, (/\.tex$/i.test(path) ? latexOf : markdownOf)(told));
}

export interface ProofSettings {
  readonly why: boolean;
  /** A file. */
  readonly derivations?: string;
  /** A folder. */
  readonly certificates?: string;
}

export class Proofs {
  private readonly folder?: OutputFolder;

  constructor(
    private readonly settings: ProofSettings,
    private readonly terminal: Terminal,
  ) {
    const { certificates } = settings;
    if (certificates !== undefined) this.folder = new OutputFolder(certificates, 'json');
  }

  /** For each check in turn. Returns the lines that the text format adds to its own. */
  follow(source: string, checked: Checked): string[] {
    const written = this.write(source, checked);
    const lines = this.settings.why ? whyLines(checked, this.terminal) : [];
    if (written) lines.push(this.terminal.paint('dim', written));
    return lines.map((line) => INDENT + line);
  }

  end(files: readonly CheckedFile[]): void {
    if (this.settings.derivations !== undefined) saveDerivations(this.settings.derivations, files);
  }

  private write(source: string, { check, result, evidence }: Checked): string | undefined {
    // A check takes its name in any case, so that names do not depend on verdicts.
    const path = this.folder?.pathFor(source, check.name);
    if (!path || !wantsCertificate(check.task, result)) return undefined;
    if (!evidence?.certificate) return 'No certificate was found.';
    writeOutput(path, certificateText({ check: check.name, proof: evidence.certificate }));
    return `Certificate in ${path}`;
  }
}
