// From a proof to a derivation: only the instances that are needed, in an order that a person can
// follow. If that would be too long, the instances alone.

import type { Derivation, Instances } from '../../contract/derivation.js';
import type { Meter, Search } from '../../contract/work.js';
import type { Literal } from '../../evidence/certificates/certificate.js';
import type { Entry } from '../../kit/proof/ledger.js';
import { Tally } from '../../kit/schedule/tally.js';
import type { Formula } from '../../logic/formula.js';
import { Choices } from './choices.js';
import type { Spelling } from './formula-text.js';
import { Moves } from './moves.js';
import { Narration } from './narration.js';
import { Phrases } from './phrases.js';
import type { Proof } from './prove.js';
import { moveOf, shorten } from './shorten.js';
import { arrange } from './tableau.js';
import { ARRANGING_WORK, MOST_ENTRIES, MOST_STEPS } from './tuning.js';

/** Each premise of a proof, with the part of the task that it belongs to, if any. */
export type Premises = ReadonlyMap<Formula, number | undefined>;

export function* derive(
  proof: Proof,
  premises: Premises,
  spelling: Spelling,
  meter: Meter,
): Search<Derivation> {
  const { ledger } = proof;
  const { facts, meaning } = ledger;
  const choices = new Choices(ledger);
  const entries = yield* shorten(proof, choices, meter);
  const parts = new Map<Literal, number | undefined>();
  for (const [formula, part] of premises)
    parts.set(facts.claim(meaning.of(formula), facts.goal), part);

  const tally = new Tally(meter);
  const arranged =
    entries.length <= MOST_ENTRIES &&
    (yield* tally.within(ARRANGING_WORK, arrange(ledger, entries, tally)));
  if (arranged && arranged.value) {
    const phrases = new Phrases(ledger, choices, spelling);
    const moves = new Moves(ledger, phrases, choices, parts);
    const narration = new Narration(ledger, phrases, choices, moves);
    const steps = narration.steps(moves.of(arranged.value));
    if (narration.count <= MOST_STEPS) return { kind: 'steps', steps };
  }
  const instances = instancesIn(entries, parts, new Phrases(ledger, choices, spelling));
  const rest = proof.inferences.filter(({ kind }) => kind !== 'input').length;
  return { kind: 'summary', instances, rest };
}

function instancesIn(
  entries: readonly Entry[],
  premises: ReadonlyMap<Literal, number | undefined>,
  phrases: Phrases,
): Instances[] {
  // A claim belongs to the part from which it is first reached.
  const parts = new Map(premises);
  const unfoldings = new Map<Literal | undefined, Entry[]>();
  for (const entry of entries) {
    if (!unfoldings.get(entry.guard)?.push(entry)) unfoldings.set(entry.guard, [entry]);
  }
  const found = new Map<number | undefined, { names: string[][]; appliedTo: string[][] }>();
  const told = new Set<string>();
  for (const [literal, part] of parts) {
    for (const entry of unfoldings.get(literal) ?? []) {
      for (const option of entry.clause)
        if (!parts.has(option) && option !== -literal) parts.set(option, part);
      const { reason } = entry;
      const move = moveOf(entry);
      if (!move || !('points' in reason) || told.has(move)) continue;
      told.add(move);
      const instances = found.get(part) ?? { names: [], appliedTo: [] };
      found.set(part, instances);
      const tuple = reason.points.map((point) => phrases.name(point));
      const list = instances[reason.rule === 'some' ? 'names' : 'appliedTo'];
      if (!list.some((other) => other.join() === tuple.join())) list.push(tuple);
    }
  }
  return [...found].map(([part, instances]) => ({
    ...(part !== undefined && { part }),
    ...instances,
  }));
}
