// The truth definition at one resolution. Every modality is a chop, and a chop is exact on typical
// intervals (see window.ts). A table is kept only if the intervals of each class agree, so by
// induction every table is right for all the intervals of the infinite model.

import { among, HS_KINDS } from '../../../logic/features.js';
import type { ChopOperator, Formula } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { AllenRelation, Relation } from '../../../logic/relations.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { kindBetween, lengthBetween } from './samples.js';
import type { ClassTruths, SampleWindow } from './window.js';
import type { IntervalKind, PeriodicWitness } from './witness.js';

/** Some subformula tells two intervals of one class apart. */
export class TooCoarse extends Error {
  /** `factor` is a guess at how much longer the stride must be. */
  constructor(readonly factor = 1) {
    super('the resolution is too coarse');
  }
}

/** Which end of each operand's interval is an end of the current one. */
const FIXED_ENDS = { C: ['start', 'end'], D: ['end', 'end'], T: ['start', 'start'] } as const;

export class Tables {
  private readonly known = new Map<Formula, ClassTruths>();
  private readonly intervals: ClassTruths;
  private readonly proper: ClassTruths;
  /** The witness's kind of each class, as text. */
  readonly kinds: readonly string[];

  /** `len >= k` is read as "infinitely long" if k exceeds `longestLength`. */
  constructor(
    private readonly witness: PeriodicWitness,
    readonly window: SampleWindow,
    strict: boolean,
    private readonly longestLength: number,
  ) {
    const { examples } = window;
    this.proper = Uint8Array.from(examples, ([from, to]) => Number(from !== to));
    this.intervals = strict ? this.proper : this.proper.map(() => 1);
    this.kinds = examples.map(([from, to]) => kindBetween(from, to, witness.far).join());
  }

  /** Throws `TooCoarse` if the formula or a part of it has no table. */
  of(root: Formula): ClassTruths {
    if (!this.known.has(root)) {
      for (const formula of subformulasOf(root)) {
        if (this.known.has(formula)) continue;
        this.known.set(formula, both(this.compute(formula), this.intervals));
      }
    }
    return this.known.get(root) as ClassTruths;
  }

  private compute(node: Formula): ClassTruths {
    const formula = among(node, HS_KINDS);
    const { letters, same } = this.witness;
    switch (formula.kind) {
      case 'true':
        return this.intervals;
      case 'point':
        return complement(this.proper);
      case 'same':
        return either(complement(this.proper), this.listed(same ?? []));
      case 'letter':
        return this.listed(Object.hasOwn(letters, formula.name) ? letters[formula.name] : []);
      case 'length':
        return this.atLeast(formula.steps > this.longestLength ? Infinity : formula.steps);
      case 'not':
        return complement(this.of(formula.body));
      case 'and':
        return formula.operands.map((operand) => this.of(operand)).reduce(both);
      case 'iff': {
        const right = this.of(formula.right);
        return this.of(formula.left).map((value, index) => value ^ right[index] ^ 1);
      }
      case 'diamond':
        return this.diamond(formula.relation, this.of(formula.body));
      case 'inevitable':
        return this.allen('A', this.of(formula.body));
      case 'chop':
        return this.chop(formula.operator, this.of(formula.left), this.of(formula.right));
      case 'star':
        return this.star(this.of(formula.body));
      case 'pattern':
        throw new Error('a periodic model cannot evaluate a pattern');
    }
  }

  private listed(kinds: readonly IntervalKind[]): ClassTruths {
    const listed = new Set(kinds.map((kind) => kind.join()));
    return this.proper.map((_, index) => Number(listed.has(this.kinds[index])));
  }

  private atLeast(steps: number): ClassTruths {
    const { samples } = this.window;
    return this.tabulate((x, y) => lengthBetween(samples[x], samples[y]) >= steps);
  }

  private diamond(relation: Relation, body: ClassTruths): ClassTruths {
    if (relation === 'G') return new Uint8Array(body.length).fill(Number(body.includes(1)));
    return RELATIONS[relation].parts
      .map((part) => {
        // A point meets itself, and I asks for another interval.
        const skipsPoints = relation === 'I' && (part === 'A' || part === 'Ai');
        return skipsPoints ? both(this.proper, this.allen(part, body)) : this.allen(part, body);
      })
      .reduce(either);
  }

  private allen(relation: AllenRelation, body: ClassTruths): ClassTruths {
    const { intervals, proper } = this;
    switch (relation) {
      case 'A':
        return this.chop('T', body, intervals);
      case 'Ai':
        return this.chop('D', body, intervals);
      case 'B':
        return this.chop('C', body, proper);
      case 'E':
        return this.chop('C', proper, body);
      case 'Bi':
        return this.chop('T', proper, body);
      case 'Ei':
        return this.chop('D', proper, body);
      case 'L':
        return this.allen('A', both(proper, this.allen('A', body)));
      case 'Li':
        return this.allen('Ai', both(proper, this.allen('Ai', body)));
      case 'D':
        return this.allen('B', this.allen('E', body));
      case 'Di':
        return this.allen('Bi', this.allen('Ei', body));
      case 'O':
        return this.allen('E', both(proper, this.allen('Bi', body)));
      case 'Oi':
        return this.allen('B', both(proper, this.allen('Ei', body)));
    }
  }

  private chop(operator: ChopOperator, left: ClassTruths, right: ClassTruths): ClassTruths {
    const { window } = this;
    const { words } = window;
    const lefts = window.linesOf(left, FIXED_ENDS[operator][0]);
    const rights = window.linesOf(right, FIXED_ENDS[operator][1]);
    return this.tabulate((x, y) => {
      const leftLine = (operator === 'T' ? y : x) * words;
      const rightLine = (operator === 'T' ? x : y) * words;
      const last = operator === 'T' ? words - 1 : y >> 5;
      for (let word = operator === 'D' ? 0 : x >> 5; word <= last; word++) {
        if (lefts[leftLine + word] & rights[rightLine + word]) return true;
      }
      return false;
    });
  }

  /**
   * On the naturals only, where the window is an initial segment. If the classes agree, the table
   * solves "a point, or a piece and then the rest" everywhere, and that has just one solution.
   */
  private star(body: ClassTruths): ClassTruths {
    const { words, samples } = this.window;
    const pieces = this.window.linesOf(body, 'start');
    const reached = new Uint32Array(pieces.length);
    const has = (lines: Uint32Array, x: number, y: number): boolean =>
      (lines[x * words + (y >> 5)] & (1 << y)) !== 0;
    for (let x = samples.length - 1; x >= 0; x--) {
      reached[x * words + (x >> 5)] = 1 << x;
      for (let cut = x + 1; cut < samples.length; cut++) {
        if (!has(pieces, x, cut) || has(reached, x, cut)) continue;
        for (let word = cut >> 5; word < words; word++) {
          reached[x * words + word] |= reached[cut * words + word];
        }
      }
    }
    const holds = (x: number, y: number): boolean => has(reached, x, y);
    const table = this.window.tabulate(holds);
    if (!table) throw new TooCoarse(this.periodsUntilRepeat(holds));
    return table;
  }

  /** A star can have a longer period than its body. This reads it off the end of the window. */
  private periodsUntilRepeat(holds: (x: number, y: number) => boolean): number {
    const { samples, resolution } = this.window;
    const period = resolution.stride * (this.witness.parts.at(-1)?.cells.length ?? 1);
    const loopStart = samples.findIndex(({ part }) => part === this.witness.parts.length - 1);
    const lastStart = loopStart + resolution.settling + period;
    const tail = Math.floor((lastStart + samples.length) / 2);
    const repeatsAfter = (shift: number): boolean => {
      for (let x = 0; x <= lastStart; x++) {
        for (let y = tail; y + shift < samples.length; y++) {
          if (holds(x, y) !== holds(x, y + shift)) return false;
        }
      }
      return true;
    };
    for (let factor = 1; tail + 2 * factor * period <= samples.length; factor++) {
      if (repeatsAfter(factor * period)) return factor;
    }
    return 1;
  }

  private tabulate(holds: (x: number, y: number) => boolean): ClassTruths {
    const table = this.window.tabulate(holds);
    if (!table) throw new TooCoarse();
    return table;
  }
}

function complement(table: ClassTruths): ClassTruths {
  return table.map((value) => value ^ 1);
}

function both(first: ClassTruths, second: ClassTruths): ClassTruths {
  return first.map((value, index) => value & second[index]);
}

function either(first: ClassTruths, second: ClassTruths): ClassTruths {
  return first.map((value, index) => value | second[index]);
}
