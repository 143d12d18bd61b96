// What the automata of a formula read: classes of states, each a decision diagram. There is a class
// for each set of letters that some state has, so letters that are read together become one first.

import type { Search } from '../../contract/work.js';
import { ONE, ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import { TooLarge } from '../../kit/too-large.js';
import { mapShape } from '../../logic/formula.js';
import type { Formula } from '../../logic/formula.js';
import { lettersOf, signalsOf, subformulasOf } from '../../logic/traverse.js';
import { Arena } from '../explicit/arena.js';
import type { Colouring } from '../explicit/automata/alphabet.js';
import { TupleTable, upTo } from '../explicit/automata/tables.js';
import type { Basis } from '../explicit/basis.js';
import type { StateSets } from '../explicit/runs.js';
import { atPoint, isBoolean } from './conditions.js';
import type { Colour } from './monitors.js';
import type { Product } from './product.js';
import { MAX_SYMBOLS } from './tuning.js';

/** The product as far as it has been built, and the states that it reaches. */
export interface Stage {
  product: Product;
  states: Diagram;
}

/** The same formula over fewer letters. `merged` says what each new letter asks of a state. */
function withMergedLetters(basis: Basis, root: Formula, merged: Map<string, Formula>): Formula {
  const { formulas } = basis;
  // A quantifier must see its letter.
  if (subformulasOf(root).some(({ kind }) => kind === 'exists')) return root;
  const letterFor = (condition: Formula): Formula => {
    if (lettersOf(condition).length < 2) return condition;
    merged.set(`#${condition.id}`, condition);
    return formulas.letter(`#${condition.id}`);
  };
  const rewritten = new Map<Formula, Formula>();
  const of = (operand: Formula): Formula => rewritten.get(operand) as Formula;
  for (const part of subformulasOf(root)) {
    if (part.kind !== 'and') {
      rewritten.set(part, formulas.make(mapShape(part, part.kind === 'pattern' ? letterFor : of)));
      continue;
    }
    const isPoint = basis.spanOf(part).max === 0;
    const joins = (one: Formula): boolean => (isPoint ? isBoolean(one) : one.kind === 'letter');
    const joined = letterFor(formulas.and(part.operands.filter(joins)));
    const others = part.operands.filter((one) => !joins(one)).map(of);
    rewritten.set(
      part,
      formulas.and([isPoint ? formulas.point : formulas.true, joined, ...others]),
    );
  }
  return of(root);
}

export class Symbols {
  private constructor(
    private readonly stage: Stage,
    /** It has no edges, and serves only to make automata. */
    readonly arena: Arena,
    private readonly classes: Diagram[],
  ) {}

  /** The symbols for a formula, and the formula to compile over them. */
  static *for(stage: Stage, basis: Basis, root: Formula): Search<[Symbols, Formula]> {
    const { product } = stage;
    const merged = new Map<string, Formula>();
    const formula = withMergedLetters(basis, root, merged);
    const classes = [ONE];
    const labelSets = [new Set<string>()];
    for (const letter of new Set([...lettersOf(formula), ...signalsOf(formula)])) {
      const condition = merged.get(letter) ?? basis.formulas.letter(letter);
      const labels = new Map<string, Diagram>();
      for (const name of lettersOf(condition)) {
        labels.set(name, yield* product.model.labelled(name, product.meter));
      }
      const states = yield* product.compute(() =>
        atPoint(condition, product.model.gates, (name) => labels.get(name) ?? ZERO),
      );
      const copy = (symbol: number): unknown => labelSets.push(new Set(labelSets[symbol]));
      for (const symbol of yield* split(stage, classes, states, copy))
        labelSets[symbol].add(letter);
    }
    const size = classes.length;
    const none = new Int32Array();
    const graph = { size, offsets: new Int32Array(size + 1), targets: none, initial: none };
    const arena = new Arena({ graph, labelling: upTo(size), labelSets }, product.meter);
    return [new Symbols(stage, arena, classes), formula];
  }

  *coloursOf(colouring: Colouring): Search<Colour[]> {
    const colours = new Map<number, Colour>();
    for (const [symbol, own] of this.classes.entries()) {
      const others = colours.get(colouring.of(symbol))?.states ?? ZERO;
      const states = yield* this.stage.product.compute((diagrams) => diagrams.or(others, own));
      colours.set(colouring.of(symbol), { symbol, states });
    }
    return [...colours.values()];
  }

  /** Splits symbols until each lies inside or outside every set. Its colour lists the sets' keys. */
  *distinguish(sets: ReadonlyMap<number, Diagram>): Search<StateSets> {
    const { alphabet } = this.arena.workshop;
    const keys = this.classes.map((): number[] => []);
    const copy = (symbol: number): void => void (keys[alphabet.split(symbol)] = [...keys[symbol]]);
    for (const [key, states] of [...sets].sort(([one], [other]) => one - other)) {
      for (const symbol of yield* split(this.stage, this.classes, states, copy))
        keys[symbol].push(key);
    }
    const tuples = new TupleTable();
    tuples.idOf([]);
    return { colouring: alphabet.colouring((symbol) => tuples.idOf(keys[symbol])), sets: tuples };
  }
}

/** Returns the classes inside the set. `copy` is told of each class that gives rise to a new one. */
function* split(
  { product, states }: Stage,
  classes: Diagram[],
  set: Diagram,
  copy: (symbol: number) => unknown,
): Search<number[]> {
  const inside: number[] = [];
  for (const [symbol, whole] of [...classes].entries()) {
    const [within, without, occurring] = yield* product.compute((diagrams) => {
      const parts = [diagrams.and(whole, set), diagrams.ite(set, ZERO, whole)];
      return [
        parts[0],
        parts[1],
        parts.map((part) => diagrams.and(part, states) !== ZERO),
      ] as const;
    });
    if (occurring[0]) inside.push(symbol);
    if (!occurring[0] || !occurring[1]) continue;
    classes[symbol] = within;
    copy(symbol);
    if (classes.push(without) > MAX_SYMBOLS) {
      throw new TooLarge('the alphabet of a rule is too large for decision diagrams');
    }
  }
  return inside;
}
