// The position automaton (Glushkov) of a regular expression: a state for each test, entered by
// reading a point that passes it. The empty word is left out, as it is no interval.

import type { Formula, Regex } from './formula.js';

export interface Positions {
  /** The expression has the empty word as well. */
  readonly nullable: boolean;
  readonly tests: readonly Formula[];
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly follow: readonly ReadonlySet<number>[];
}

interface Piece {
  readonly nullable: boolean;
  readonly first: readonly number[];
  readonly last: readonly number[];
}

const EMPTY: Piece = { nullable: true, first: [], last: [] };

export function positionsOf(regex: Regex): Positions {
  const tests: Formula[] = [];
  const follow: Set<number>[] = [];
  const link = (from: Piece, to: Piece): void => {
    for (const position of from.last) to.first.forEach((next) => follow[position].add(next));
  };
  const concatenate = (left: Piece, right: Piece): Piece => {
    link(left, right);
    return {
      nullable: left.nullable && right.nullable,
      first: left.nullable ? [...left.first, ...right.first] : left.first,
      last: right.nullable ? [...left.last, ...right.last] : right.last,
    };
  };
  const visit = (part: Regex): Piece => {
    switch (part.kind) {
      case 'empty':
        return EMPTY;
      case 'test': {
        const position = [tests.push(part.test) - 1];
        follow.push(new Set());
        return { nullable: false, first: position, last: position };
      }
      case 'sequence':
        return part.parts.map(visit).reduce(concatenate, EMPTY);
      case 'choice': {
        const pieces = part.parts.map(visit);
        return {
          nullable: pieces.some((piece) => piece.nullable),
          first: pieces.flatMap((piece) => piece.first),
          last: pieces.flatMap((piece) => piece.last),
        };
      }
      case 'repeat': {
        const body = visit(part.body);
        link(body, body);
        return { ...body, nullable: body.nullable || !part.atLeastOnce };
      }
    }
  };
  const { nullable, first, last } = visit(regex);
  return { tests, nullable, first, last, follow };
}
