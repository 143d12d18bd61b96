// A free letter that holds, or is read, on short intervals only is one letter for each length. Each
// of those has as many intervals as it has starts, so it is a letter of the points. `same` is such a
// letter too, where no class has members far apart.

import { problemOf } from '../../../contract/problem.js';
import type { Problem } from '../../../contract/problem.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { periodicWitnessOf } from '../../../evidence/witnesses/periodic/lasso.js';
import type { Witness } from '../../../evidence/witnesses/witness.js';
import { lettersAt } from '../../../evidence/witnesses/word/witness.js';
import type { WordWitness } from '../../../evidence/witnesses/word/witness.js';
import { MATES, withSameAsLetter } from '../../../logic/abstraction/same.js';
import { outlineOf } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import { operatorsOf } from '../../../logic/operators.js';
import { conjunctsOf, fold, lettersOf, subformulasOf } from '../../../logic/traverse.js';
import { Preparation } from './preparation.js';
import type { Origin } from './repeating.js';
import { MOST_LETTERS_BY_LENGTH } from './tuning.js';

export class ShortLetters {
  private static readonly known = new WeakMap<Problem, ShortLetters | undefined>();

  private constructor(
    /** It has a model just if the given problem has, and words are all the models that matter. */
    readonly problem: Problem,
    readonly origins: ReadonlyMap<string, Origin>,
    private readonly hasSame: boolean,
  ) {}

  /** Nothing if no letter needs this, or if some letter is beyond it. */
  static of(problem: Problem): ShortLetters | undefined {
    if (!ShortLetters.known.has(problem))
      ShortLetters.known.set(problem, ShortLetters.split(problem));
    return ShortLetters.known.get(problem);
  }

  private static split(given: Problem): ShortLetters | undefined {
    const hasSame = operatorsOf(given.formula).includes('same');
    if (given.valuation !== 'free' || lettersOf(given.formula).length > MOST_LETTERS_BY_LENGTH) {
      return undefined;
    }
    const problem = hasSame ? withSameAsLetter(given) : given;
    const { formulas, formula } = problem;
    const preparation = Preparation.of(problem);
    if ((preparation.isExact && !hasSame) || !preparation.isRegular) return undefined;
    const rules = rulesByLetter(problem);
    const origins = new Map<string, Origin>();
    const splits = new Map<Formula, Formula>();
    for (const letter of preparation.lengths.subformulas) {
      if (letter.kind !== 'letter') continue;
      if (letter.name !== MATES && preparation.isDecidedByOneEnd(letter)) continue;
      const { min, max } = preparation.lengths.matters(letter);
      const lengths = possibleLengths(letter, rules.get(letter) ?? [], min, max);
      if (!lengths || origins.size + lengths.length > MOST_LETTERS_BY_LENGTH) return undefined;
      const cases = lengths.map((length) => {
        const name = `${letter.name}#${length}`;
        origins.set(name, { name: letter.name, length });
        return formulas.and([formulas.length('=', length), formulas.letter(name)]);
      });
      splits.set(letter, formulas.or(cases));
    }
    const rebuilt = fold<Formula>(
      [formula],
      (shape, part) => splits.get(part) ?? formulas.make(shape),
    );
    const split = problemOf(formulas, [rebuilt(formula)], problem);
    return Preparation.of(split).isExact ? new ShortLetters(split, origins, hasSame) : undefined;
  }

  /** The model of the given problem that a model of this one stands for. */
  joined(witness: Witness): Witness {
    if (witness.kind === 'word') return this.endless(witness);
    if (witness.kind !== 'finite') return witness;
    const letters = new Map<string, Interval[]>();
    for (const [given, intervals] of Object.entries(witness.letters)) {
      const { name, length } = this.origins.get(given) ?? { name: given };
      const own = intervals.filter(
        ([start, end]) => length === undefined || end - start === length,
      );
      letters.set(name, [...(letters.get(name) ?? []), ...own]);
    }
    for (const intervals of letters.values()) intervals.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const mates = letters.get(MATES);
    letters.delete(MATES);
    const model = { ...witness, letters: Object.fromEntries(letters) };
    if (!this.hasSame) return model;
    const classes = Array.from({ length: witness.points }, (_, point) => point);
    for (const [start, end] of mates ?? []) classes[end] = classes[start];
    return { ...model, classes };
  }

  private endless(word: WordWitness): Witness {
    const lettersOn = (start: number, end: number): string[] =>
      lettersAt(word, start).flatMap((given) => {
        const origin = this.origins.get(given);
        if (!origin) return given;
        return origin.length === end - start ? origin.name : [];
      });
    const far = 1 + Math.max(0, ...[...this.origins.values()].map(({ length }) => length));
    const prefix = Math.max(word.prefix.length, word.at[1] + 1);
    const lasso = { prefix, period: word.loop.length, far, at: word.at, lettersOn };
    const witness = periodicWitnessOf(lasso, this.problem.strict);
    if (!this.hasSame) return witness;
    const { [MATES]: same = [], ...letters } = witness.letters;
    return { ...witness, letters, same: same.filter((kind) => kind.length > 1) };
  }
}

/** The conjuncts that hold on every interval, under each letter that they read there. */
function rulesByLetter({ formulas, formula }: Problem): Map<Formula, Formula[]> {
  const rules = new Map<Formula, Formula[]>();
  for (const rule of conjunctsOf(outlineOf(formulas, formula).everywhere)) {
    for (const part of subformulasOf(rule)) {
      if (part.kind === 'letter' && !rules.get(part)?.push(rule)) rules.set(part, [rule]);
    }
  }
  return rules;
}

/** The lengths within the range on which the rules let the letter hold, if they are few. */
function possibleLengths(
  letter: Formula,
  rules: readonly Formula[],
  least: number,
  most: number,
): number[] | undefined {
  const steps = subformulasOf(rules).flatMap((part) => (part.kind === 'length' ? part.steps : []));
  const changes = [least, 1, ...steps].filter((length) => length >= least && length <= most);
  const starts = [...new Set(changes)].sort((one, other) => one - other);
  const lengths: number[] = [];
  for (const [index, start] of starts.entries()) {
    const valueOf = valuesWhere(letter, start, rules);
    if (rules.some((rule) => valueOf(rule) === false)) continue;
    const end = starts[index + 1] ?? most + 1;
    if (lengths.length + end - start > MOST_LETTERS_BY_LENGTH) return undefined;
    for (let length = start; length < end; length++) lengths.push(length);
  }
  return lengths;
}

/** What follows on an interval from the letter and the length alone. */
function valuesWhere(
  letter: Formula,
  length: number,
  rules: readonly Formula[],
): (formula: Formula) => boolean | undefined {
  return fold<boolean | undefined>(rules, (shape, formula) => {
    if (formula === letter || shape.kind === 'true') return true;
    if (shape.kind === 'point') return length === 0;
    if (shape.kind === 'length') return length >= shape.steps;
    if (shape.kind === 'not') return shape.body === undefined ? undefined : !shape.body;
    if (shape.kind !== 'and') return undefined;
    if (shape.operands.includes(false)) return false;
    return shape.operands.includes(undefined) ? undefined : true;
  });
}
