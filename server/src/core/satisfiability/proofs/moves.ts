// Groups the nodes of a tableau into moves: a premise, a witness, an instance or a case, each with
// what its connectives then give. A move that gives nothing worth telling is left out, and hands
// its reasons on to the moves that build on it.

import type { Literal, Point } from '../../evidence/certificates/certificate.js';
import { TRUE } from '../../evidence/certificates/facts.js';
import type { Ledger } from '../../kit/proof/ledger.js';
import type { Choices } from './choices.js';
import type { Phrases } from './phrases.js';
import type { Demand, Node, Tree } from './tableau.js';

export interface Move {
  readonly kind:
    'premise' | 'order' | 'witness' | 'naming' | 'instance' | 'case' | 'split' | 'clash';
  /** What it unfolds, and the move that gave that. */
  readonly guard?: Node;
  readonly parent?: Move;
  readonly part?: number;
  /** The nodes beside the guard that it rests on. */
  readonly sides: readonly Node[];
  readonly nodes: Node[];
  readonly fresh: readonly Point[];
  /** Its last node contradicts these; or they contradict each other, if it has none. */
  against?: readonly Node[];
  readonly cases?: readonly (readonly Move[])[];
}

export class Moves {
  readonly owners = new Map<Node, Move>();
  /** The nodes that a reader has to see. */
  readonly shown = new Set<Node>();
  /** Those that are worth telling, but not worth a step of their own. */
  readonly mentioned = new Set<Node>();
  /** Those that any node is about. */
  readonly points = new Set<Point>();
  /** The moves of this stretch of the branch that further nodes may join. */
  private readonly naming = new Map<Node | string, Move>();

  constructor(
    private readonly ledger: Ledger,
    private readonly phrases: Phrases,
    private readonly choices: Choices,
    /** The part that each premise belongs to, if any. */
    private readonly parts: ReadonlyMap<Literal, number | undefined>,
  ) {}

  /** `split` is the move of which the tree is a case. */
  of(tree: Tree, split?: Move): Move[] {
    const moves: Move[] = [];
    this.naming.clear();
    for (const node of tree.nodes) this.place(node, moves, split);
    const { end } = tree;
    if (tree.cases.length === 0) {
      this.contradict(end, moves);
      return moves;
    }
    const cases: Move[][] = [];
    const move = { ...this.begin('split', end.guard, [...end.closed.values()].flat()), cases };
    for (const inner of tree.cases) cases.push(this.of(inner, move));
    return [...moves, move];
  }

  /** A node that was only recognised, or moved to equal points, stands for what it was seen from. */
  private bases(nodes: readonly Node[]): Node[] {
    const seen = new Set(nodes);
    const bases: Node[] = [];
    const visit = (node: Node): void => {
      if (this.owners.has(node)) bases.push(node);
      else for (const side of node.sides) if (seen.size < seen.add(side).size) visit(side);
    };
    new Set(nodes).forEach(visit);
    for (const base of bases) this.shown.add(base);
    return bases;
  }

  private begin(
    kind: Move['kind'],
    unfolded: Node | undefined,
    sides: readonly Node[],
    fresh: readonly Point[] = [],
  ): Move {
    let guard = unfolded;
    while (guard?.entry?.reason.rule === 'induction') guard = guard.guard;
    const parent = guard && this.owners.get(guard);
    const bases = this.bases(guard && !parent ? [guard, ...sides] : sides);
    if (guard && parent && this.isWorthShowing(guard, parent, kind)) {
      (parent.kind === 'instance' ? this.mentioned : this.shown).add(guard);
    }
    return { kind, guard, parent, part: parent?.part, sides: bases, nodes: [], fresh };
  }

  /** A requirement has a name, which stands for its text. Other formulas have to be written out. */
  private isWorthShowing(guard: Node, parent: Move, use: Move['kind']): boolean {
    if (parent.kind === 'order' || this.choices.isUnrivalled(guard.literal)) return false;
    if (parent.part !== undefined) return parent.kind !== 'premise' && use !== 'witness';
    // To suppose that there is an interval is to suppose that interval.
    const isAnywhere = this.ledger.claimOf(guard.literal).points.length === 0;
    return !(parent.kind === 'premise' && use === 'witness' && isAnywhere);
  }

  private place(node: Node, moves: Move[], split?: Move): Move | undefined {
    const move = this.moveFor(node, split);
    if (!move) return undefined;
    if (move.nodes.push(node) === 1) moves.push(move);
    this.owners.set(node, move);
    const fact = this.ledger.facts.about(node.literal);
    for (const point of fact.kind === 'claim' ? fact.points : [fact.from, fact.to])
      this.points.add(point);
    if (!node.entry || this.phrases.isBasic(node.literal)) this.shown.add(node);
    return move;
  }

  private moveFor({ literal, entry, guard, sides }: Node, split?: Move): Move | undefined {
    if (!entry) return { ...this.begin('case', undefined, []), part: split?.part };
    const { reason } = entry;
    const once = (key: Node | string, begin: () => Move): Move =>
      this.naming.get(key) ?? (this.naming.set(key, begin()).get(key) as Move);
    if (reason.rule === 'given') {
      const part = this.parts.get(literal);
      return once(`part ${part}`, () => ({ ...this.begin('premise', undefined, []), part }));
    }
    if (reason.rule === 'class') return this.begin('order', undefined, []);
    if (reason.rule === 'shift') {
      const { point } = reason;
      return once(`point ${point}`, () => this.begin('naming', undefined, sides, [point]));
    }
    if (!guard) return undefined;
    const points = 'points' in reason ? reason.points : [];
    if (reason.rule === 'some' && points.length > 0 && sides.length === 0) {
      return once(guard, () => this.begin('witness', guard, [], points));
    }
    const owner = sides.length === 0 && points.length === 0 && this.owners.get(guard);
    return owner || this.begin('instance', guard, sides);
  }

  /** The demand is told as giving one of its options, which something else has ruled out. */
  private contradict({ entry, guard, closed }: Demand, moves: Move[]): void {
    const { facts } = this.ledger;
    const weight = (option: Literal): number => {
      const fact = facts.about(option);
      return fact.kind === 'claim' ? (option > 0 ? 3 : 2) : Number(Math.abs(fact.steps) > 1);
    };
    const options = [...closed.keys()].reverse();
    const [literal = -TRUE] = options.sort((one, other) => weight(other) - weight(one));
    const sides = [...closed].flatMap(([option, nodes]) => (option === literal ? [] : nodes));
    const node = { literal, entry, guard, sides, time: Infinity };
    const owner = this.place(node, moves);
    const [denial] = closed.get(literal) ?? [];
    if (
      owner &&
      denial?.entry?.guard === literal &&
      denial.closed &&
      !this.phrases.isBasic(literal)
    ) {
      // What was recognised backwards is told forwards, down to a letter or the order of points.
      return this.contradict(
        { entry: denial.entry, guard: node, closed: denial.closed, open: [] },
        moves,
      );
    }
    const against = this.bases(closed.get(literal) ?? []);
    if (owner) this.shown.add(node);
    if (owner && owner === moves.at(-1) && owner.kind !== 'order') owner.against = against;
    else
      moves.push({
        ...this.begin('clash', undefined, []),
        against: [...this.bases([node]), ...against],
      });
  }
}
