// A formula of the core, written in the language again, for the steps of a derivation.

import { formatDuration } from '../../kit/time.js';
import type { Formula, FormulaOf } from '../../logic/formula.js';
import { RELATIONS } from '../../logic/relations.js';
import type { EndpointCondition } from '../../logic/terms.js';
import { idiomOf } from './idioms.js';
import { LONGEST_FORMULA } from './tuning.js';

export interface Spelling {
  /** How many milliseconds a step lasts. */
  readonly step?: number;
  /** `<meets>` and `always`, and not `<A>` and `[G]`. */
  readonly inWords: boolean;
}

const [LOOSEST, IMPLIES, OR, AND, PREFIX] = [0, 1, 2, 3, 4];
const ENDS = { x: 'start', y: 'end', u: "start'", v: "end'" };
const DEEPEST = 7;
const MOST_OPERANDS = 4;

/** The formula or its negation, with as much of its depth as fits. */
export function formulaText(formula: Formula, positive: boolean, spelling: Spelling): string {
  for (let depth = DEEPEST; ; depth--) {
    const text = new Printer(spelling).text(formula, positive, LOOSEST, depth);
    if (text.length <= LONGEST_FORMULA || depth === 1) return text;
  }
}

class Printer {
  constructor(private readonly spelling: Spelling) {}

  text(formula: Formula, positive: boolean, context: number, depth: number): string {
    if (formula.kind === 'not') return this.text(formula.body, !positive, context, depth);
    if (depth <= 0 && formula.depth > 0) return '…';
    const [text, level] = this.spell(formula, positive, depth - 1);
    return level < context ? `(${text})` : text;
  }

  private spell(
    formula: Exclude<Formula, { kind: 'not' }>,
    positive: boolean,
    depth: number,
  ): [string, number] {
    const whole = (operand: Formula): string => this.text(operand, true, LOOSEST, depth);
    const atom = (text: string): [string, number] => {
      const isCompound = /^[^(]* /.test(text);
      if (positive) return [text, isCompound ? AND : PREFIX];
      return [isCompound ? `!(${text})` : `!${text}`, PREFIX];
    };
    switch (formula.kind) {
      case 'true':
        return [String(positive), PREFIX];
      case 'point':
      case 'same':
        return atom(formula.kind);
      case 'letter':
      case 'signal':
      case 'pattern':
        return atom(formula.name);
      case 'length':
        return [
          positive
            ? `len >= ${this.steps(formula.steps)}`
            : `len <= ${this.steps(formula.steps - 1)}`,
          AND,
        ];
      case 'and':
        return this.junction(formula.operands, positive, depth);
      case 'iff': {
        const left = this.text(formula.left, true, IMPLIES, depth);
        return [`${left} <-> ${this.text(formula.right, positive, IMPLIES, depth)}`, LOOSEST];
      }
      case 'diamond':
      case 'placed': {
        const isAnywhere = formula.kind === 'placed' && formula.relation === 'G';
        const idiom = isAnywhere && this.spelling.inWords && idiomOf(formula.conditions);
        if (idiom) {
          const distance = idiom.distance ? `${this.steps(idiom.distance)}, ` : '';
          return atom(`${idiom.name}(${distance}${whole(formula.body)})`);
        }
        return [
          `${this.modality(formula, positive)} ${this.text(formula.body, positive, PREFIX, depth)}`,
          PREFIX,
        ];
      }
      case 'inevitable':
        return [
          `${positive ? 'A<A>' : 'E[A]'} ${this.text(formula.body, positive, PREFIX, depth)}`,
          PREFIX,
        ];
      case 'chop':
        return atom(`${formula.operator}(${whole(formula.left)}, ${whole(formula.right)})`);
      case 'projection':
        return atom(`proj(${whole(formula.left)}, ${whole(formula.right)})`);
      case 'star':
        return atom(`star(${whole(formula.body)})`);
      case 'exists': {
        const body = this.text(formula.body, positive, LOOSEST, depth);
        return [`${positive ? 'exists' : 'forall'} ${formula.name}: ${body}`, LOOSEST];
      }
      case 'amount': {
        const [all, some] = formula.terms;
        const isRest =
          formula.terms.length === 2 && all.of.kind === 'true' && all.factor === -some.factor;
        if (
          isRest &&
          formula.atLeast === 1 &&
          formula.terms.every(({ measure }) => measure === 'dur')
        ) {
          return [`dur(${whole(some.of)}) ${positive ? '<' : '='} len`, AND];
        }
        const terms = formula.terms.map(({ factor, measure, of }) => {
          const term = measure === 'dur' && of.kind === 'true' ? 'len' : `${measure}(${whole(of)})`;
          return `${factor < 0 ? '-' : '+'} ${Math.abs(factor) === 1 ? '' : `${Math.abs(factor)} * `}${term}`;
        });
        const bound = positive ? formula.atLeast : formula.atLeast - 1;
        const isTime = formula.terms.every(({ measure }) => measure === 'dur');
        return [
          `${terms.join(' ').slice(2)} ${positive ? '>=' : '<='} ${isTime ? this.steps(bound) : bound}`,
          AND,
        ];
      }
    }
  }

  private junction(
    operands: readonly Formula[],
    positive: boolean,
    depth: number,
  ): [string, number] {
    const join = (
      list: readonly Formula[],
      sign: boolean,
      symbol: string,
      level: number,
    ): string => {
      const texts = list.slice(0, MOST_OPERANDS).map((one) => this.text(one, sign, level, depth));
      return [...texts, ...(list.length > MOST_OPERANDS ? ['…'] : [])].join(` ${symbol} `);
    };
    if (positive) return [join(operands, true, '&', AND), AND];
    const conclusions = operands.filter(({ kind }) => kind === 'not');
    const premises = operands.filter(({ kind }) => kind !== 'not');
    if (premises.length === 0 || conclusions.length === 0)
      return [join(operands, false, '|', OR), OR];
    return [`${join(premises, true, '&', AND)} -> ${join(conclusions, false, '|', OR)}`, IMPLIES];
  }

  private modality(formula: FormulaOf<'diamond' | 'placed'>, positive: boolean): string {
    const { relation } = formula;
    const { inWords } = this.spelling;
    const name = (inWords && RELATIONS[relation].aliases.at(0)) || relation;
    let symbol = positive ? `<${name}>` : `[${name}]`;
    if (inWords && relation === 'G') symbol = positive ? 'sometime' : 'always';
    const { min, max } = (formula.kind === 'diamond' && formula.delta) || {};
    const conditions = [
      ...(formula.kind === 'placed' ? this.conditions(formula.conditions) : []),
      ...(min === undefined ? [] : [`delta >= ${this.steps(min)}`]),
      ...(max === undefined ? [] : [`delta <= ${this.steps(max)}`]),
    ];
    return conditions.length > 0 ? `${symbol}{${conditions.join(', ')}}` : symbol;
  }

  /** Two that meet at an end are one chain. */
  private conditions(all: readonly EndpointCondition[]): string[] {
    const [first, second] = all;
    const texts = all.map((one) => this.condition(one));
    if (all.length !== 2 || first.offset !== 0 || first.right !== second.left) return texts;
    return [texts[0] + texts[1].slice(ENDS[second.left].length)];
  }

  private condition({ left, operator, right, offset }: EndpointCondition): string {
    const shift = offset === 0 ? '' : ` ${offset < 0 ? '-' : '+'} ${this.steps(Math.abs(offset))}`;
    return `${ENDS[left]} ${operator} ${ENDS[right]}${shift}`;
  }

  private steps(count: number): string {
    const { step } = this.spelling;
    return step === undefined ? String(count) : formatDuration(count * step);
  }
}
