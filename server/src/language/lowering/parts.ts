// Takes a spec or a check apart into its named parts, and finds the rules in each. This reads
// terms, because the core's formulas do not keep what stood before a `->` or under which name.

import type { Part, Parts, Rule } from '../../core/contract/parts.js';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import type * as ast from '../generated/ast.js';
import type { LoweredPart, LoweredRequirement, LoweredRule } from '../lowered.js';
import type { Names } from '../names.js';
import { readingOf } from '../reading.js';
import { sourceOf, textOf } from '../text.js';
import type { Term } from './expander.js';
import { premiseText } from './outline.js';

/** What a declaration says of every model, under the name of its letter or resource. */
export interface Declared extends LoweredRequirement {
  readonly term: Term;
}

/** The parts for the core, and at the same indices what users are told of each. */
export interface Partition {
  readonly formulas: Parts;
  readonly parts: readonly LoweredPart[];
  readonly rules: readonly LoweredRule[];
  /** The text of each part. */
  readonly terms: readonly Term[];
}

/** Where a term stands. */
interface Place {
  readonly root: number;
  /** Absent in the formula of a check, outside the specs that it names. */
  readonly requirement?: ast.Requirement;
  /** The indices of the outermost `all` around it. */
  readonly instance?: readonly number[];
  /** The requirement or instance that it lies in. */
  readonly part: Term;
  /** It is demanded on every interval. */
  readonly always: boolean;
  /** It is its negation that is demanded. */
  readonly negated: boolean;
}

type Visit = readonly [Term, Place];

interface Draft {
  readonly place: Place & { readonly requirement: ast.Requirement };
  readonly conjuncts: Formula[];
  readonly rules: Map<Formula, { readonly premise: Term; readonly rule: Omit<Rule, 'part'> }>;
}

export interface Whole {
  readonly node: ast.Spec | ast.Check;
  /** One for each root of the task, before the declarations. */
  readonly terms: readonly Term[];
  /** The requirements that the terms are, if they are any. */
  readonly requirements?: readonly ast.Requirement[];
  readonly negated: boolean;
  readonly declared: readonly Declared[];
  readonly names: Names;
}

export function partitionOf(whole: Whole, formulas: Formulas): Partition {
  const { given, drafts } = new Splitter(formulas).split(whole);
  const own = whole.node.$type === 'Spec' ? whole.node : undefined;
  const found = drafts.flatMap(({ rules }, part) =>
    [...rules.values()].map(({ premise, rule }) => ({ premise, rule: { ...rule, part } })),
  );
  const parts: Part[] = [
    ...drafts.map(({ conjuncts, place }) => ({
      formula: formulas.and(conjuncts),
      requirement: place.root,
    })),
    ...whole.declared.map(({ term }, index) => ({
      formula: term.formula,
      requirement: whole.terms.length + index,
      isDeclared: true,
    })),
  ];
  return {
    formulas: { given: formulas.and(given), parts, rules: found.map(({ rule }) => rule) },
    parts: [
      ...drafts.map(({ place }) =>
        describePart(place.requirement, place.instance, own, whole.names),
      ),
      ...whole.declared.map(({ uri, range, name, reading }): LoweredPart => {
        return { uri, range, name, reading, origin: 'declaration' };
      }),
    ],
    terms: [...drafts.map(({ place }) => place.part), ...whole.declared.map(({ term }) => term)],
    rules: found.map(({ premise, rule }) => ({
      part: rule.part,
      premise: () => premiseText(premise),
    })),
  };
}

function describePart(
  node: ast.Requirement,
  instance: readonly number[] | undefined,
  own: ast.Spec | undefined,
  names: Names,
): LoweredPart {
  const spec = node.$container;
  const prefix = spec === own || node.name === undefined ? '' : `${spec.name}.`;
  return {
    ...sourceOf(node),
    name: `${prefix}${node.name ?? textOf(node.formula)}${instance ? `[${instance.join()}]` : ''}`,
    reading: () => readingOf(node.formula, names, instance),
    origin: spec === own ? 'own' : 'spec',
  };
}

class Splitter {
  private readonly given: Formula[] = [];
  private readonly drafts = new Map<string, Draft>();
  private readonly numbers = new Map<ast.Requirement | undefined, number>();
  /** Defs share terms, so a short text can have very many ways down to one of them. */
  private readonly seen = new Map<Term, Set<string>>();
  private readonly plain = new Map<Term, boolean>();

  constructor(private readonly formulas: Formulas) {}

  split({ terms, requirements, negated }: Whole): { given: Formula[]; drafts: Draft[] } {
    const waiting = terms
      .map((term, root): Visit => {
        return [
          term,
          { root, requirement: requirements?.[root], part: term, always: false, negated },
        ];
      })
      .reverse();
    for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
      if (!this.isNew(...visit)) continue;
      const inner = this.conjunctsOf(...visit);
      if (!inner) this.add(...visit);
      else while (inner.length > 0) waiting.push(inner.pop() as Visit);
    }
    return { given: this.given, drafts: [...this.drafts.values()] };
  }

  private keyOf({ requirement, instance }: Place): string {
    if (!this.numbers.has(requirement)) this.numbers.set(requirement, this.numbers.size);
    return `${this.numbers.get(requirement)}[${instance ?? ''}]`;
  }

  private isNew(term: Term, place: Place): boolean {
    const key = `${this.keyOf(place)}${Number(place.always)}${Number(place.negated)}`;
    const keys = this.seen.get(term) ?? new Set();
    this.seen.set(term, keys);
    return keys.size < keys.add(key).size;
  }

  /** Nothing if the term is no conjunction. */
  private conjunctsOf(term: Term, place: Place): Visit[] | undefined {
    const { operator, operands, requirements, instances } = term;
    const { negated, always } = place;
    const at = (change: Partial<Place>) => (operand: Term) =>
      [operand, { ...place, ...change }] as const;
    if (operator === 'name') return operands.map(at({}));
    if (operator === 'not') return operands.map(at({ negated: !negated }));
    if (negated) {
      if (operator === 'or') return operands.map(at({}));
      if (operator !== 'implies') return undefined;
      return operands.map((operand, index) =>
        at({ negated: index === operands.length - 1 })(operand),
      );
    }
    // Under `always` a spec says more than its requirements do, so it is not taken for them.
    if (requirements && !always) {
      return operands.map((operand, index) =>
        at({ requirement: requirements[index], instance: undefined, part: operand })(operand),
      );
    }
    if (operator === 'and') {
      const isNamed = instances && place.requirement && !place.instance;
      return operands.map((operand, index) =>
        at(isNamed ? { instance: instances[index], part: operand } : {})(operand),
      );
    }
    if (operator === 'box' && term.symbol === 'G') return operands.map(at({ always: true }));
    // A guard such as `i != j ->` is no premise.
    const isGuarded =
      operator === 'implies' && operands.slice(0, -1).every((one) => this.constantOf(one));
    return isGuarded ? operands.slice(-1).map(at({})) : undefined;
  }

  private add(term: Term, place: Place): void {
    const { formulas } = this;
    const { requirement, always, negated } = place;
    if (this.constantOf(term) === !negated) return;
    const body = negated ? formulas.not(term.formula) : term.formula;
    const formula = always ? formulas.box('G', body) : body;
    if (!requirement) return void this.given.push(formula);
    const key = this.keyOf(place);
    const draft: Draft = this.drafts.get(key) ?? {
      place: { ...place, requirement },
      conjuncts: [],
      rules: new Map(),
    };
    this.drafts.set(key, draft);
    draft.conjuncts.push(formula);
    if (!always || negated || term.operator !== 'implies') return;
    const [premise, ...rest] = term.operands.filter((one) => this.constantOf(one) !== true);
    const last = rest[rest.length - 1];
    const conclusion = formulas.implies(
      formulas.and(rest.slice(0, -1).map((one) => one.formula)),
      last.formula,
    );
    const forbids = this.constantOf(last) === false;
    const rule = { formula, premise: premise.formula, conclusion, forbids };
    draft.rules.set(formula, { premise, rule });
  }

  /** The value that the text gives a term outright, as in `p & i != i`, but not in `p & !p`. */
  private constantOf(term: Term): boolean | undefined {
    const { formulas } = this;
    if (term.formula !== formulas.true && term.formula !== formulas.false) return undefined;
    return this.isPlain(term) ? term.formula === formulas.true : undefined;
  }

  /** Of a term that comes to a constant: whether it does so through one that is written. */
  private isPlain(start: Term): boolean {
    const { formulas } = this;
    const known = this.plain.get(start);
    if (known !== undefined) return known;
    const constants = new Set([start]);
    for (const { operands } of constants) {
      for (const one of operands) {
        if (one.formula === formulas.true || one.formula === formulas.false) constants.add(one);
      }
    }
    const isPlain = [...constants].some(({ operands }) => operands.length === 0);
    this.plain.set(start, isPlain);
    return isPlain;
  }
}
