// Why a subformula, as it was written, holds or fails on an interval. A truth value only ever comes
// from the witness's evaluator; this file chooses the operands and intervals worth showing.

import type { ChopOperator, Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { RELATIONS } from '../../core/logic/relations.js';
import type { Relation } from '../../core/logic/relations.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { counted } from '../../core/kit/wording.js';
import type { OutlineNode } from '../../language/lowered.js';
import type { Clock } from '../../picture/clock.js';
import { amountsSentence, termsIn } from './amounts.js';
import type { IntervalSearch, Reach } from './search.js';

export type Skeleton = Pick<OutlineNode, 'operator' | 'symbol' | 'operands'>;

export interface Finding {
  readonly node: number;
  readonly interval: Interval;
  /** Absent if it is out of the evaluator's reach. */
  readonly truth?: boolean;
  /** These two are present once it has been opened. */
  readonly reason?: string;
  readonly parts?: readonly Finding[];
}

interface Grounds {
  readonly parts: readonly Finding[];
  readonly reason?: string;
  /** The part that says the most, which is opened as well. */
  readonly decisive?: Finding;
}

interface Setting {
  readonly store: Formulas;
  /** One for each node. */
  readonly formulas: readonly Formula[];
  readonly nodes: readonly Skeleton[];
  readonly search: IntervalSearch;
  readonly isWhole: boolean;
  readonly clock: Clock;
}

const MOST_PARTS = 50;
const MOST_EXAMPLES = 4;
const DEEPEST = 12;
const OUT_OF_TIME = 'The time ran out before this was worked out.';

function anInterval({ relation, delta, conditions }: Reach): string {
  const place = relation === 'G' ? 'interval' : `interval that ${RELATIONS[relation].reading}`;
  if (conditions) return `${place} ${relation === 'G' ? 'that lies' : 'and lies'} where it should`;
  return delta ? `${place}, of a length that fits` : place;
}

export class Reasoner {
  constructor(private readonly setting: Setting) {}

  find(node: number, interval: Interval): Finding {
    const { search, formulas } = this.setting;
    return { node, interval, truth: search.truth(formulas[node], interval) };
  }

  /** The findings of the nodes, in their order; of many, first those with the wanted truth. */
  choice(nodes: readonly number[], interval: Interval, wanted: boolean): Finding[] {
    const all = nodes.map((node) => this.find(node, interval));
    const rank = ({ truth }: Finding): number => Number(truth !== wanted);
    const kept = new Set(all.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_PARTS));
    return all.filter((finding) => kept.has(finding));
  }

  /** Opens a finding, and below it the chain of the parts that decide it. */
  open(finding: Finding, depth = 0): Finding {
    if (this.setting.nodes[finding.node].operands.length === 0) return this.measured(finding);
    const { parts, reason, decisive } = this.groundsOf(finding);
    if (this.setting.search.stop())
      return depth > 0 ? finding : { ...finding, reason: OUT_OF_TIME };
    const opened = (part: Finding): Finding =>
      part === decisive && depth < DEEPEST ? this.open(part, depth + 1) : part;
    return { ...finding, reason, parts: parts.map(opened) };
  }

  /** A comparison of amounts has no parts, but opens into what they come to. */
  private measured(finding: Finding): Finding {
    const formula = this.setting.formulas[finding.node];
    if (termsIn(formula).length === 0) return finding;
    const reason = amountsSentence(formula, finding.interval, this.setting);
    return { ...finding, reason, parts: [] };
  }

  private groundsOf(finding: Finding): Grounds {
    const { nodes } = this.setting;
    const { operator, symbol, operands } = nodes[finding.node];
    switch (operator) {
      case 'diamond':
      case 'box':
        return this.modal(finding, { relation: symbol as Relation }, operator === 'diamond');
      case 'chop':
        return this.chop(finding, symbol as ChopOperator);
      case 'other':
        return this.extension(finding);
      case 'name':
        // The parts of a spec are its requirements, with no row for their conjunction.
        if (nodes[operands[0]].operator !== 'and') return this.connective(finding);
        return this.connective({ ...finding, node: operands[0] });
      case 'atom':
      case 'not':
      case 'and':
      case 'or':
      case 'implies':
      case 'iff':
        return this.connective(finding);
    }
  }

  private connective({ node, interval, truth }: Finding): Grounds {
    const { operator, operands } = this.setting.nodes[node];
    const isOr = operator === 'or';
    const parts = this.choice(operands, interval, isOr);
    const hidden = operands.length - parts.length;
    const reason = hidden > 0 ? `Not shown: ${counted(hidden, 'more part')}.` : undefined;
    if (parts.length === 1) return { parts, decisive: parts[0] };
    if (operator === 'implies') {
      const premise = parts.slice(0, -1).find((part) => part.truth === false);
      if (premise) return { parts, reason: 'Its premise is false here.', decisive: premise };
      return { parts, reason, decisive: parts.at(-1) };
    }
    const isSettledByOne = operator !== 'iff' && truth === isOr;
    const decisive = isSettledByOne ? parts.find((part) => part.truth === isOr) : undefined;
    return { parts, reason, decisive };
  }

  /** One interval settles a diamond that is true, and a box that is false. */
  private modal(finding: Finding, reach: Reach, isDiamond: boolean): Grounds {
    const { store, formulas, nodes, search } = this.setting;
    const { node, interval, truth } = finding;
    if (truth === undefined) return { parts: [], reason: 'This picture cannot tell.' };
    if (truth !== isDiamond) return this.examples(finding, reach, isDiamond);
    const [body] = nodes[node].operands;
    const wanted = isDiamond ? formulas[body] : store.not(formulas[body]);
    const [target] = search.targets(interval, reach, wanted, 1);
    if (!target)
      return { parts: [], reason: 'The interval that decides it is not in the picture.' };
    const decisive = this.find(body, target);
    const reason = `${isDiamond ? 'Met' : 'Broken'} on an ${anInterval(reach)}:`;
    return { parts: [decisive], reason, decisive };
  }

  /** No single interval decides. Those on which a premise holds come closest. */
  private examples({ node, interval }: Finding, reach: Reach, isDiamond: boolean): Grounds {
    const { store, formulas, nodes, search, isWhole } = this.setting;
    const [body] = nodes[node].operands;
    const { operator, operands } = nodes[body];
    const premise = operator === (isDiamond ? 'and' : 'implies') && operands.at(0);
    const where = (formula: Formula): Interval[] =>
      search.targets(interval, reach, formula, MOST_EXAMPLES + 1);
    const telling = typeof premise === 'number' ? where(formulas[premise]) : [];
    const targets = telling.length > 0 ? telling : where(store.true);
    if (targets.length === 0 && isWhole) {
      return { parts: [], reason: `There is no ${anInterval(reach)}.` };
    }
    const claim = `${isDiamond ? 'Met on no' : 'Met on every'} ${anInterval(reach)}`;
    if (targets.length === 0) return { parts: [], reason: `${claim}.` };
    const isAll = isWhole && telling.length === 0 && targets.length <= MOST_EXAMPLES;
    const parts = targets.slice(0, MOST_EXAMPLES).map((target) => this.find(body, target));
    const decisive = telling.length > 0 || parts.length === 1 ? parts[0] : undefined;
    return { parts, reason: isAll ? `${claim}:` : `${claim}. For instance:`, decisive };
  }

  private chop({ node, interval, truth }: Finding, operator: ChopOperator): Grounds {
    const [left, right] = this.setting.nodes[node].operands;
    let nearest: Finding[] = [];
    for (const [first, second] of this.setting.search.cuts(interval, operator)) {
      const start = this.find(left, first);
      if (!start.truth) continue;
      const parts = [start, this.find(right, second)];
      if (parts[1].truth) return { parts, reason: 'Both sides hold, with the cut here:' };
      if (nearest.length === 0) nearest = parts;
    }
    if (truth !== false) return { parts: [], reason: 'No cut in the picture decides it.' };
    if (nearest.length === 0) return { parts: [], reason: 'No cut makes both sides hold.' };
    const reason = 'No cut makes both sides hold. This one suits the first:';
    return { parts: nearest, reason, decisive: nearest[1] };
  }

  /** `star`, `delta`, endpoint conditions and the path quantifiers, which only their formula tells apart. */
  private extension(finding: Finding): Grounds {
    const { formulas, nodes, search, store } = this.setting;
    const { node, interval, truth } = finding;
    const [body] = nodes[node].operands;
    const formula = formulas[node];
    const core = formula.kind === 'not' ? formula.body : formula;
    if (core.kind === 'diamond' || core.kind === 'placed') {
      return this.modal(finding, core, core === formula);
    }
    if (core.kind === 'projection' || core.kind === 'exists') {
      return { parts: [], reason: 'It is read on another word than the one in the picture.' };
    }
    if (core.kind === 'inevitable') {
      const targets = search.targets(interval, { relation: 'A' }, store.true, MOST_PARTS);
      const parts = targets.map((target) => this.find(body, target));
      return { parts, reason: 'The intervals along the paths from the end of this one:' };
    }
    if (core.kind !== 'star') return { parts: [], reason: 'It is the same on every interval.' };
    if (truth === false) return { parts: [], reason: 'No split into such pieces exists.' };
    const pieces = search.pieces(interval, formulas[body]);
    const parts = pieces.slice(0, MOST_PARTS).map((piece) => this.find(body, piece));
    if (interval[0] === interval[1]) return { parts, reason: 'A point needs no pieces.' };
    return { parts, reason: parts[0] && `It splits into ${counted(pieces.length, 'piece')}:` };
  }
}
