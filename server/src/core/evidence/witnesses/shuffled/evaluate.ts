// Evaluates B Bi L Li on a model given by rows. Every modal formula has to keep its truth
// throughout each piece; where one does not, there is no value.

import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula, Shape } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Relation } from '../../../logic/relations.js';
import { fold } from '../../../logic/traverse.js';
import { startOf } from './witness.js';
import type { Row, ShuffledWitness } from './witness.js';

export const SHUFFLED_READER: Reader = { reads: ['B', 'Bi', 'E', 'Ei', 'L', 'Li', 'G', 'len'] };

/** By row, piece and colour. */
export type Truths = readonly (readonly (readonly boolean[])[])[];

/** The formula moves the end that the rows keep fixed, or changes its truth inside a piece. */
class NoValue extends Error {}

export function truthsOf(witness: ShuffledWitness, formula: Formula): Truths | undefined {
  const evaluator = new Evaluator(witness);
  try {
    return fold<Truths>([formula], (shape) => evaluator.truths(shape))(formula);
  } catch (error) {
    if (error instanceof NoValue) return undefined;
    throw error;
  }
}

function insist(isUniform: boolean): void {
  if (!isUniform) throw new NoValue();
}

class Evaluator {
  constructor(private readonly witness: ShuffledWitness) {}

  truths(node: Shape<Truths>): Truths {
    const shape = among(node, [...BOOLEAN_KINDS, 'length', 'diamond']);
    switch (shape.kind) {
      case 'true':
        return this.table(() => true);
      case 'point':
        return this.table((_, piece) => piece === 0);
      case 'letter':
        return this.witness.rows.map(({ pieces }) =>
          pieces.map(({ colours }) => colours.map((letters) => letters.includes(shape.name))),
        );
      case 'not':
        return this.table((row, piece, colour) => !shape.body[row][piece][colour]);
      case 'and':
        return this.table((row, piece, colour) =>
          shape.operands.every((operand) => operand[row][piece][colour]),
        );
      case 'iff':
        return this.table(
          (row, piece, colour) =>
            shape.left[row][piece][colour] === shape.right[row][piece][colour],
        );
      case 'length':
        return this.atLeast(shape.steps);
      case 'diamond':
        return this.diamond(shape.relation, shape.body);
    }
  }

  private table(truth: (row: number, piece: number, colour: number) => boolean): Truths {
    return this.witness.rows.map(({ pieces }, row) =>
      pieces.map(({ colours }, piece) => colours.map((_, colour) => truth(row, piece, colour))),
    );
  }

  /** An interval is one step longer than its longest proper beginning. */
  private atLeast(steps: number): Truths {
    const settled = Math.max(...this.witness.rows.map(({ pieces }) => pieces.length)) + 1;
    let truths = this.table((_, piece) => piece > 0);
    for (let step = 1; step < Math.min(steps, settled); step++) {
      truths = this.diamond(this.witness.reversed ? 'E' : 'B', truths);
    }
    return truths;
  }

  private diamond(relation: Relation, body: Truths): Truths {
    const { rows, reversed } = this.witness;
    const occurs = body.map((pieces) => pieces.map((colours) => colours.includes(true)));
    const seen = reversed ? RELATIONS[relation].mirror : relation;
    if (seen === 'B' || seen === 'Bi') {
      const truths = rows.map((row, index) => along(row, occurs[index], seen));
      return this.table((row, piece) => truths[row][piece]);
    }
    if (seen === 'L') {
      const byEnd = this.later(occurs);
      return this.table((row, piece) => byEnd[rows[row].pieces[piece].cell]);
    }
    if (seen === 'Li') {
      const byStart = this.earlier(occurs);
      return this.table((row) => byStart[startOf(rows[row])]);
    }
    insist(seen === 'G');
    const somewhere = occurs.some((pieces) => pieces.includes(true));
    return this.table(() => somewhere);
  }

  /** For each cell, whether an occurrence starts after each of its points. */
  private later(occurs: readonly boolean[][]): boolean[] {
    const { cells, rows } = this.witness;
    const starts = rows.filter((_, row) => occurs[row].includes(true)).map(startOf);
    const latest = Math.max(-1, ...starts);
    const truths = cells.map((cell, index) => {
      if (index !== latest || cell === 'point') return index < latest;
      insist(!cell.last);
      return true;
    });
    for (const row of rows) {
      // The rows of a shuffle's last points have their first pieces further left.
      if (row.repeats) insist(truths[startOf(row) - 1] === truths[startOf(row) + row.repeats]);
    }
    return truths;
  }

  /** For each cell, whether an occurrence ends before each of its points. */
  private earlier(occurs: readonly boolean[][]): boolean[] {
    const { cells, rows } = this.witness;
    const ends = new Set<number>();
    const approached = new Set<number>();
    rows.forEach((row, index) => {
      const isOneOfMany = cells[startOf(row)] !== 'point';
      row.pieces.forEach(({ cell }, piece) => {
        if (!occurs[index][piece]) return;
        ends.add(cell);
        if (row.repeats && piece <= row.repeats) ends.add(startOf(row) - 1);
        if (isOneOfMany || row.pieces[piece - 1]?.cell !== cell) approached.add(cell);
      });
    });
    const earliest = Math.min(...ends);
    return cells.map((cell, index) => {
      if (index !== earliest || cell === 'point') return index > earliest;
      insist(!cell.first && approached.has(index));
      return true;
    });
  }
}

/** For each piece, whether the row has an occurrence before (B) or after (Bi) each of its ends. */
function along(row: Row, occurs: readonly boolean[], relation: 'B' | 'Bi'): boolean[] {
  const outermost = relation === 'B' ? occurs.indexOf(true) : occurs.lastIndexOf(true);
  return row.pieces.map(({ span }, index) => {
    if (outermost < 0) return false;
    if (index !== outermost) return index > outermost === (relation === 'B');
    insist(index !== row.repeats && !span?.[relation === 'B' ? 'first' : 'last']);
    return span !== undefined;
  });
}
