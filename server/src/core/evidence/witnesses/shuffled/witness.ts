// A model of B Bi L Li, given row by row. A row is the intervals that have one start. No operator
// of this logic compares the ends of two rows, so each row may cut the order in places of its own.

/** A maximal run of adjacent points: so many, or ordered like the naturals or the integers. */
export type Run = number | 'naturals' | 'integers';

export interface Ends {
  /** It begins with a copy of the naturals. */
  readonly first: boolean;
  /** It ends with a copy of the negative integers. */
  readonly last: boolean;
}

/** Runs in a dense order without ends, in which each kind of run is dense. */
export interface Shuffle extends Ends {
  readonly runs: readonly Run[];
}

export type Cell = 'point' | Shuffle;

/** The intervals of a row that end in one point, or in one span of a shuffle. */
export interface Piece {
  readonly cell: number;
  readonly span?: Ends;
  /** Sets of letters. A point has one; in a span each is dense, and recurs along each endless run. */
  readonly colours: readonly (readonly string[])[];
}

/**
 * The row of a point, or of densely many points of a shuffle. Those place their pieces ever closer
 * to the left end of each cell.
 */
export interface Row {
  /** From left to right. The first is the start itself, which has no colour if strict. */
  readonly pieces: readonly Piece[];
  /**
   * Where a shuffle's last points lead up to the start, they have this row too, with the piece of
   * this number repeated once for each step that they lie before it.
   */
  readonly repeats?: number;
}

export interface ShuffledWitness {
  readonly kind: 'shuffled';
  /** For E Ei L Li: time runs from the last cell to the first, so a row has one end. */
  readonly reversed: boolean;
  readonly cells: readonly Cell[];
  readonly rows: readonly Row[];
  readonly at: readonly [row: number, piece: number, colour: number];
}

export function startOf(row: Row): number {
  return row.pieces[0].cell;
}

/** How many points follow the start of a shuffle's row in its run. */
export function successorsOf({ pieces }: Row): number {
  const leading = pieces.findIndex((piece) => piece.span);
  return pieces[leading].span?.first ? Infinity : leading - 1;
}
