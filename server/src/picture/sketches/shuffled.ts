// A model given by rows, as a chain of pieces for each row, from its start onwards.

import { startOf, successorsOf } from '../../core/evidence/witnesses/shuffled/witness.js';
import type {
  Cell,
  Row,
  Run,
  ShuffledWitness,
} from '../../core/evidence/witnesses/shuffled/witness.js';
import { counted, listed, setOf } from '../../core/kit/wording.js';
import type { GraphEdge, GraphSketch } from '../sketch.js';

export function sketchShuffled(witness: ShuffledWitness): GraphSketch {
  const { cells, rows, at, reversed } = witness;
  const [fixed, moving] = reversed ? ['to', 'from'] : ['from', 'to'];
  const nodes: { label: string }[] = [];
  const edges: GraphEdge[] = [];
  rows.forEach((row, index) => {
    if (row.pieces.every(({ colours }) => colours.length === 0)) return;
    let from = nodes.push({ label: `${fixed} ${startsOf(row, cells)}` }) - 1;
    row.pieces.forEach(({ colours }, piece) => {
      if (colours.length === 0) return;
      const to = nodes.push({ label: `${moving} ${endsOf(row, piece, cells)}` }) - 1;
      const label = colours.map(setOf).join(' and ');
      edges.push({ from, to, label, kind: 'step', current: at[0] === index && at[1] === piece });
      from = to;
    });
  });
  const backwards = 'Time runs backwards here: a cell or a piece is earlier than those before it.';
  return {
    shape: 'graph',
    summary: cells.map(describeCell).join(', then '),
    nodes,
    edges,
    notes: [
      ...(reversed ? [backwards] : []),
      'Each point cuts the blocks in places of its own. Every set of letters is dense in its stretch.',
      ...rows.flatMap(repeatNote),
    ],
  };
}

function describeRun(run: Run): string {
  if (typeof run !== 'number') return `copies of the ${run}`;
  return run === 1 ? 'single points' : `runs of ${run} points`;
}

function describeCell(cell: Cell, index: number): string {
  if (cell === 'point') return `point ${index}`;
  const ends = [...(cell.first ? ['a first'] : []), ...(cell.last ? ['a last'] : [])];
  const bounds = ends.length > 0 ? ` with ${listed(ends)} point` : '';
  return `dense block ${index} of ${listed(cell.runs.map(describeRun))}${bounds}`;
}

function startsOf(row: Row, cells: readonly Cell[]): string {
  const start = startOf(row);
  const cell = cells[start];
  if (cell === 'point') return `point ${start}`;
  if (cell.runs.length === 1 && (cell.runs[0] === 1 || typeof cell.runs[0] !== 'number')) {
    return `points of block ${start}`;
  }
  const successors = successorsOf(row);
  const rest = successors === Infinity ? 'an endless run' : counted(successors, 'successor');
  return `points of block ${start} with ${rest}`;
}

function endsOf({ pieces }: Row, index: number, cells: readonly Cell[]): string {
  const { cell, span } = pieces[index];
  if (index === 0) return 'itself';
  if (cells[cell] === 'point') return `point ${cell}`;
  if (!span) return pieces[index - 1].span ? `a point of block ${cell}` : 'the next point';
  const isWhole = pieces.filter((piece) => piece.cell === cell).length === 1;
  if (isWhole) return `block ${cell}`;
  return `${pieces[index + 1]?.cell === cell ? 'a stretch' : 'the rest'} of block ${cell}`;
}

function repeatNote(row: Row): string[] {
  if (row.repeats === undefined) return [];
  const start = startOf(row);
  const repeated = `the letters at point ${start + row.repeats} repeated to fill the distance`;
  return [`The last points of block ${start - 1} are like point ${start}, with ${repeated}.`];
}
