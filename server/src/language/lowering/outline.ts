// Lists the subformulas of a check as they were written, for stepping through a witness, and the
// premises of its rules.

import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { tabulate } from '../../core/logic/table.js';
import { lettersOf } from '../../core/logic/traverse.js';
import type { Premise, Premises } from '../../core/evidence/witnesses/system/premises.js';
import { listed } from '../../core/kit/wording.js';
import type { Outline, OutlineNode } from '../lowered.js';
import { quoted, sourceOf, textOf } from '../text.js';
import type { Term } from './expander.js';

export function outlineOf(roots: readonly Term[], parts: readonly Term[] = []): Outline {
  const indices = new Map<Term, number>();
  const indexOf = (term: Term): number => {
    const index = indices.get(term) ?? indices.size;
    indices.set(term, index);
    return index;
  };
  const rootIndices = roots.map(indexOf);
  const nodes: OutlineNode[] = [];
  for (const { formula, syntax, operator, symbol, operands } of indices.keys()) {
    // Under a range, `served(2)` says more than `served(i)`.
    const isLetter = operator === 'atom' && formula.kind === 'letter';
    const text = isLetter ? formula.name : textOf(syntax);
    const node = { ...sourceOf(syntax), text, operator, operands: operands.map(indexOf) };
    nodes.push(symbol === undefined ? node : { ...node, symbol });
  }
  const table = tabulate([...indices.keys()].map(({ formula }) => formula));
  return { table, nodes, roots: rootIndices, parts: parts.map(indexOf) };
}

const PREMISE_LIMITS = { premises: 200, terms: 5_000, nesting: 32, letters: 3 };

/** Under a range or in a def, only its letters tell one instance of a text from another. */
export function premiseText({ formula, syntax }: Term): string {
  if (formula.kind === 'letter') return quoted(formula.name);
  const text = textOf(syntax);
  const unseen = lettersOf(formula).filter((letter) => !text.includes(letter));
  if (unseen.length === 0 || unseen.length > PREMISE_LIMITS.letters) return quoted(text);
  return `${quoted(text)} (about ${listed(unseen.map(quoted))})`;
}

export function premisesOf(roots: readonly Term[], formulas: Formulas): Premises | undefined {
  const { found } = findPremises(roots, formulas);
  if (found.length === 0) return undefined;
  const written = found.map(({ term, outer }) => ({
    text: premiseText(term),
    ...(outer !== undefined && { outer }),
  }));
  return { written, occurrences: tabulate(found.map(({ occurs }) => occurs)) };
}

/** The claim that some outermost premise of a requirement occurs; `true` if it has none. */
export function somePremiseOccurs(requirement: Term, formulas: Formulas): Formula {
  const { found, isWhole } = findPremises([requirement], formulas);
  const outermost = found.filter(({ outer }) => outer === undefined).map(({ occurs }) => occurs);
  return isWhole && outermost.length > 0 ? formulas.or(outermost) : formulas.true;
}

interface FoundPremise extends Pick<Premise, 'outer'> {
  readonly term: Term;
  /** That it holds somewhere where its rule applies. */
  readonly occurs: Formula;
}

interface FoundPremises {
  readonly found: readonly FoundPremise[];
  /** No limit cut the search short. */
  readonly isWhole: boolean;
}

/**
 * The premises of the implications that a check demands: those under `&`, boxes and conclusions.
 */
function findPremises(roots: readonly Term[], formulas: Formulas): FoundPremises {
  const found: FoundPremise[] = [];
  let visits = 0;
  let isWhole = true;
  // `reach` makes the formula that says: where this term is demanded, the given one holds.
  function visit(
    term: Term,
    reach: (there: Formula) => Formula,
    nesting: number,
    outer?: number,
  ): void {
    const isFull = found.length >= PREMISE_LIMITS.premises || ++visits > PREMISE_LIMITS.terms;
    if (isFull || nesting > PREMISE_LIMITS.nesting) {
      isWhole = false;
      return;
    }
    // A guard such as `i != j ->` makes a rule true on purpose.
    if (term.formula === formulas.true) return;
    const { operator, operands } = term;
    const breach = formulas.not(term.formula);
    if (operator === 'and' || operator === 'name') {
      for (const operand of operands) visit(operand, reach, nesting + 1, outer);
    } else if (operator === 'implies') {
      const conclusion = operands[operands.length - 1];
      // `p -> false` is a way to say that p never occurs.
      if (conclusion.formula === formulas.false) return;
      const met: Formula[] = [];
      for (const premise of operands.slice(0, -1)) {
        met.push(premise.formula);
        if (premise.formula === formulas.true) continue;
        outer = found.push({ term: premise, occurs: reach(formulas.and(met)), outer }) - 1;
      }
      visit(conclusion, (there) => reach(formulas.and([...met, there])), nesting + 1, outer);
    } else if (breach.kind === 'diamond' && (operator === 'box' || operator === 'other')) {
      const { relation, delta } = breach;
      const further = (there: Formula): Formula => reach(formulas.diamond(relation, there, delta));
      visit(operands[0], further, nesting + 1, outer);
    }
  }
  for (const root of roots) visit(root, (there) => there, 0);
  return { found, isWhole };
}
