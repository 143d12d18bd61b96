// Derivations as a Markdown document. Users' text stays text.

import { sketchOfScene } from '../../picture/scene.js';
import { renderText } from '../../picture/text.js';
import { NO_DERIVATION, picturesOf } from './arguments.js';
import type { Telling } from './arguments.js';
import type { Piece } from './sentence.js';

export interface Chapter {
  /** The name of a check. */
  readonly name: string;
  readonly tellings: readonly Telling[];
}

function escaped(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>#|~$&!]/g, '\\$&');
}

/** Longer than any run of backticks in the text. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const [fence, pad] = [fenceFor(text, 1), text.includes('`') ? ' ' : ''];
  return fence + pad + text.replace(/\s+/g, ' ') + pad + fence;
}

function pieceText(piece: Piece): string {
  if (typeof piece === 'string') return escaped(piece);
  if ('math' in piece) return escaped(piece.math);
  return 'code' in piece ? code(piece.code) : `**${code(piece.name)}**`;
}

function section(telling: Telling): string[] {
  const pictures = picturesOf(telling);
  const lines = telling.lines.flatMap(({ step, depth, sentence }) => {
    const indent = '  '.repeat(depth);
    // A numbered list would be numbered anew in each case.
    const item = `${indent}- ${step ? `**${step.number}.** ` : ''}${sentence.map(pieceText).join('')}`;
    const scene = step && pictures.get(step);
    if (!scene) return [item];
    const picture = renderText(sketchOfScene(scene), { width: 100 });
    const fence = fenceFor(picture.join('\n'), 3);
    return [
      item,
      '',
      ...[`${fence}text`, ...picture, fence].map((line) => `${indent}  ${line}`),
      '',
    ];
  });
  const opening = telling.opening ? [escaped(telling.opening), ''] : [];
  const body = lines.length > 0 ? lines : [NO_DERIVATION];
  return [`## ${escaped(telling.title)}`, '', ...opening, ...body, ...(body.at(-1) ? [''] : [])];
}

export function markdownOf(chapters: readonly Chapter[]): string {
  const lines = chapters.flatMap(({ name, tellings }) => [
    `# ${escaped(name)}`,
    '',
    ...tellings.flatMap(section),
  ]);
  return lines.join('\n');
}
