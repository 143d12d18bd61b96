// Cuts a question about a large spec down to the conjuncts that it wakes. By the argument of
// logic/demand.ts the cone has a model just if the question has, and its models are the question's.

import type { Problem } from '../../contract/problem.js';
import { Demand } from '../../logic/demand.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf, fold, subformulasOf } from '../../logic/traverse.js';

/** A conjunct of an item, or with a negative `item` one of the question's own. */
export interface Piece {
  readonly item: number;
  readonly formula: Formula;
  readonly parts: readonly Formula[];
  /** Its letters and signals. */
  readonly names: readonly string[];
}

export interface Cone {
  readonly pieces: readonly Piece[];
  /** All other letters are false. Absent if nothing is known of them. */
  readonly letters?: ReadonlySet<Formula>;
}

export function namesIn(parts: readonly Formula[]): string[] {
  return parts.flatMap((part) =>
    part.kind === 'letter' || part.kind === 'signal' ? part.name : [],
  );
}

export function piecesOf(whole: Formula, item: number): Piece[] {
  return conjunctsOf(whole).map((formula) => {
    const parts = subformulasOf(formula);
    return { item, formula, parts, names: namesIn(parts) };
  });
}

function byName(pieces: readonly Piece[]): Map<string, Piece[]> {
  const mentions = new Map<string, Piece[]>();
  for (const piece of pieces) {
    for (const name of piece.names) {
      if (mentions.get(name)?.push(piece) === undefined) mentions.set(name, [piece]);
    }
  }
  return mentions;
}

export class Cones {
  private readonly demand?: Demand;
  private readonly mentions: ReadonlyMap<string, readonly Piece[]>;
  /** The pieces that are awake while every letter is false. */
  private readonly goals: readonly Piece[];

  /** The problem has every letter and operator that a question will have. */
  constructor(
    private readonly problem: Problem,
    items: readonly Formula[],
  ) {
    const demand = (this.demand = Demand.of(problem));
    const pieces = items.flatMap(piecesOf);
    const none = new Set<Formula>();
    this.mentions = byName(pieces);
    this.goals = pieces.filter((piece) => !demand || demand.demandedBy(piece, none));
  }

  /** Without the goals, it is only the part of the cone that the question's own pieces wake. */
  of(own: readonly Piece[], isPresent: (piece: Piece) => boolean, withGoals: boolean): Cone {
    const { demand } = this;
    const seeds = [...(withGoals || !demand ? this.goals.filter(isPresent) : []), ...own];
    if (!demand) return { pieces: seeds };
    const ownMentions = byName(own);
    const awake = new Set<Piece>();
    const letters = new Set<Formula>();
    const waiting = new Set(seeds);
    for (const piece of waiting) {
      waiting.delete(piece);
      const demanded = demand.demandedBy(piece, letters);
      if (demanded) awake.add(piece);
      for (const letter of demanded ?? []) {
        letters.add(letter);
        const [name] = namesIn([letter]);
        for (const other of this.mentions.get(name) ?? []) if (isPresent(other)) waiting.add(other);
        for (const other of ownMentions.get(name) ?? []) waiting.add(other);
      }
    }
    const inOrder = (one: Piece, other: Piece): number =>
      one.item - other.item || one.formula.id - other.formula.id;
    return { pieces: [...awake].sort(inOrder), letters };
  }

  /** The cone's pieces, with `false` for each letter that it does not demand. */
  formulasOf({ pieces, letters }: Cone): Formula[] {
    const { formulas } = this.problem;
    const roots = pieces.map(({ formula }) => formula);
    if (!letters) return roots;
    const pruned = fold<Formula>(roots, (shape, part) =>
      part.kind === 'letter' && !letters.has(part) ? formulas.false : formulas.make(shape),
    );
    return roots.map(pruned);
  }
}

/**
 * The pieces that a chain of shared letters links to the question's own, and those that speak of
 * the order alone. This is weaker than the cone, so only its refutation counts.
 */
export function focused({ pieces, letters }: Cone): Cone {
  const isLive = (part: Formula): boolean => part.kind !== 'letter' || (letters?.has(part) ?? true);
  const mentions = byName(pieces);
  const kept = new Set(pieces.filter(({ item }) => item < 0));
  for (const { parts } of kept) {
    for (const name of namesIn(parts.filter(isLive))) {
      mentions.get(name)?.forEach((other) => kept.add(other));
      mentions.delete(name);
    }
  }
  return { pieces: pieces.filter((piece) => kept.has(piece) || piece.names.length === 0), letters };
}
