// What the tick of a check does not say: each warning, with the parts behind it in words.

import { caveatOf, notesOf } from '../../../checking/advice.js';
import type { Block } from '../blocks.js';
import { readingLine } from './conflicts.js';
import type { View } from './view.js';

const MOST_NOTES = 30;
const MOST_PARTS = 12;

export const warningsView: View = {
  id: 'warnings',
  title: 'Warnings',
  offer: (checked) => (caveatOf(checked) ? 'open' : undefined),
  show({ checked }) {
    const notes = notesOf(checked).filter(({ severity }) => severity !== 'hint');
    const shown = new Set<string>();
    const blocks = notes.slice(0, MOST_NOTES).flatMap(({ message, about, causes }): Block[] => {
      const parts = [...about, ...causes]
        .slice(0, MOST_PARTS)
        .filter(({ name }) => !shown.has(name));
      parts.forEach(({ name }) => shown.add(name));
      const list: Block = { kind: 'list', items: parts.map(readingLine) };
      return [{ kind: 'paragraph', line: message }, ...(parts.length > 0 ? [list] : [])];
    });
    if (notes.length <= MOST_NOTES) return blocks;
    const rest = `The Problems view has ${notes.length - MOST_NOTES} more.`;
    return [...blocks, { kind: 'paragraph', line: rest }];
  },
};
