// The shape of a linear model that is to be searched for: everything but its letters.

import type { Part } from '../../../../evidence/witnesses/periodic/witness.js';

export interface LayoutCell {
  /** The colours of a dense block; none for a single point. */
  readonly colours: number;
  /** The solver may leave it out. It must not lie between two cells whose distance counts. */
  readonly optional?: boolean;
}

export interface LayoutPart {
  readonly repeat: Part['repeat'];
  readonly cells: readonly LayoutCell[];
}

export interface Layout {
  readonly parts: readonly LayoutPart[];
  /** Distances from this one on are alike. */
  readonly far: number;
  /** If given, the formula is read on an interval that has this end in the cell of this number. */
  readonly anchor?: { readonly end: 'from' | 'to'; readonly cell: number };
}

export const POINT: LayoutCell = { colours: 0 };

export function block(colours: number): LayoutCell {
  return { colours };
}

export function optional(cell: LayoutCell): LayoutCell {
  return { ...cell, optional: true };
}

export function times(count: number, ...cells: LayoutCell[]): LayoutCell[] {
  return Array.from({ length: count }, () => cells).flat();
}

export function once(...cells: (LayoutCell | LayoutCell[])[]): LayoutPart {
  return { repeat: 'once', cells: cells.flat() };
}

export function forwards(cells: readonly LayoutCell[]): LayoutPart {
  return { repeat: 'forwards', cells };
}

export function backwards(cells: readonly LayoutCell[]): LayoutPart {
  return { repeat: 'backwards', cells };
}

/** A layout without loops. */
export function row(...cells: (LayoutCell | LayoutCell[])[]): Layout {
  return { parts: [once(...cells)], far: 1 };
}

/** The same layout with time reversed. */
export function mirrored({ parts, far, anchor }: Layout): Layout {
  const opposite = { once: 'once', forwards: 'backwards', backwards: 'forwards' } as const;
  const last = parts.flatMap((part) => part.cells).length - 1;
  return {
    parts: parts
      .map(({ repeat, cells }) => ({ repeat: opposite[repeat], cells: cells.toReversed() }))
      .reverse(),
    far,
    anchor: anchor && { end: anchor.end === 'from' ? 'to' : 'from', cell: last - anchor.cell },
  };
}

function slotCount(cells: readonly LayoutCell[]): number {
  return cells.reduce((sum, cell) => sum + Math.max(1, cell.colours), 0);
}

/** About how many kinds of interval the layout has. */
export function kindCount({ parts, far }: Layout): number {
  const slots = slotCount(parts.flatMap((part) => part.cells));
  let kinds = slots ** 2 / 2;
  for (const { repeat, cells } of parts) {
    if (repeat === 'once') continue;
    const looping = slotCount(cells);
    const entering = Math.min(far, slots - looping) / 2;
    kinds += looping ** 2 / 2 + (looping + entering) * far * (looping / cells.length);
  }
  return kinds;
}
