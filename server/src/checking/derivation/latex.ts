// Derivations as a LaTeX document, with their pictures in TikZ. Users' text stays text.

import { labelOf } from '../../picture/scene.js';
import type { Scene } from '../../picture/scene.js';
import { NO_DERIVATION, picturesOf } from './arguments.js';
import type { Telling } from './arguments.js';
import type { Chapter } from './markdown.js';
import type { Piece } from './sentence.js';

const RELATIONS: Readonly<Record<string, string>> = { '≤': '\\le', '≰': '\\not\\le' };
const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  '`': '\\textasciigrave{}',
  '…': '\\dots{}',
  '✗': '$\\times$',
};
/** The width of a picture's line, and the height of a row, in centimetres. */
const [WIDTH, ROW] = [7, 0.5];

function escaped(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[#$%&_{}\\~^<>|"`…✗≤≰]/g, (character) => {
    if (character in RELATIONS) return `$${RELATIONS[character]}$`;
    return SPECIAL[character] ?? `\\${character}`;
  });
}

/** The names of points are ours: a letter and perhaps a number, or an end of the order. */
function math(text: string): string {
  const named = text.replace(/first|last/g, '\\mathit{$&}').replace(/\d+/g, '_{$&}');
  return `$${named.replace(/[≤≰]/g, (symbol) => RELATIONS[symbol])}$`;
}

function pieceText(piece: Piece): string {
  if (typeof piece === 'string') return escaped(piece);
  if ('math' in piece) return math(piece.math);
  return 'code' in piece ? `\\texttt{${escaped(piece.code)}}` : `\\textbf{${escaped(piece.name)}}`;
}

function picture({ points, rows }: Scene): string[] {
  const step = Math.min(1.2, WIDTH / Math.max(1, points.length - 1)).toFixed(2);
  const grid = points.flatMap((name, column) =>
    name
      ? `\\draw[gray!40] (${column},0) node[above,black] {${math(name)}} -- (${column},-${rows.length}.5);`
      : [],
  );
  const bars = rows.flatMap((row, index) => {
    const [y, colour] = [-index - 1, row.isAtFault ? 'red' : 'black'];
    const style = {
      letter: 'line width=3pt',
      formula: 'double',
      denied: 'dashed,|-|',
      length: '<->',
    }[row.kind];
    const bar =
      row.from === row.to
        ? `\\draw[${colour}${row.kind === 'letter' ? ',fill' : ''}] (${row.from},${y}) circle[radius=2pt];`
        : `\\draw[${colour},${style}] (${row.from},${y}) -- (${row.to},${y});`;
    return [`\\node[left,${colour}] at (-0.3,${y}) {${escaped(labelOf(row).trim())}};`, bar];
  });
  return [
    `\\begin{tikzpicture}[x=${step}cm,y=${ROW}cm,font=\\small]`,
    ...grid,
    ...bars,
    '\\end{tikzpicture}',
  ];
}

function section(telling: Telling): string[] {
  const pictures = picturesOf(telling);
  const steps = telling.lines.flatMap(({ step, depth, sentence }) => {
    const line = `\\step{${depth}}{${step ? `${step.number}.` : ''}}{${sentence.map(pieceText).join('')}}`;
    const scene = step && pictures.get(step);
    return scene ? [line, '\\begin{center}', ...picture(scene), '\\end{center}'] : [line];
  });
  const opening = telling.opening ? [escaped(telling.opening), ''] : [];
  return [
    `\\subsection*{${escaped(telling.title)}}`,
    ...opening,
    ...(steps.length > 0 ? steps : [NO_DERIVATION]),
    '',
  ];
}

export function latexOf(chapters: readonly Chapter[]): string {
  return [
    '\\documentclass{article}',
    '\\usepackage[T1]{fontenc}',
    '\\usepackage{tikz}',
    '% The depth in cases, the number, and the text. Lists cannot be nested deeply enough.',
    '\\newcommand{\\step}[3]{\\par\\smallskip{\\raggedright\\leftskip=\\dimexpr 2em + 1.5em * #1\\relax',
    '  \\noindent\\llap{#2\\enspace}#3\\par}}',
    '\\begin{document}',
    '',
    ...chapters.flatMap(({ name, tellings }) => [
      `\\section*{${escaped(name)}}`,
      ...tellings.flatMap(section),
    ]),
    '\\end{document}',
    '',
  ].join('\n');
}
