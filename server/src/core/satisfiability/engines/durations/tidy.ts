// Takes out of a model what the formula does not need, so that a reader sees only what matters.

import type { Meter, Search } from '../../../contract/work.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { PlacedCandidate } from './candidate.js';
import { ZoneTruth } from './truth.js';
import { MOST_TIDYING } from './tuning.js';
import { bounded, GREATEST_START, LEAST_START, zoneOf } from './zones.js';
import type { Zone } from './zones.js';

export type Patches = ReadonlyMap<Formula, readonly Zone[]>;

/** Where each letter and signal holds. A letter that is not held has one zone for each interval. */
export function patchesOf(candidate: PlacedCandidate): Patches {
  const atoms = [...candidate.asserted.keys()].filter(({ kind }) => kind !== 'same');
  const zonesOf = (atom: Formula): Zone[] =>
    atom.kind === 'letter' && !candidate.heldLetters.has(atom)
      ? candidate.assertionsOf(atom).map((one) => zoneOf(candidate.intervalOf(one)))
      : candidate.zonesOf(atom);
  return new Map(atoms.map((atom) => [atom, zonesOf(atom)]));
}

/** Drops each patch, or else ends it early, unless the formula then fails. */
export function* tidied(
  formula: Formula,
  at: Interval,
  candidate: PlacedCandidate,
  patches: Patches,
  meter: Meter,
): Search<Patches> {
  if ([...patches.values()].flat().length * subformulasOf(formula).length > MOST_TIDYING)
    return patches;
  const kept = new Map(patches);
  /** Keeps the change if the formula still holds. */
  function* replace(atom: Formula, old: Zone, zone?: Zone): Search<boolean> {
    const before = kept.get(atom) ?? [];
    kept.set(atom, [...before.filter((other) => other !== old), ...(zone ? [zone] : [])]);
    const zonesOf = (one: Formula): readonly Zone[] => kept.get(one) ?? candidate.zonesOf(one);
    const truth = new ZoneTruth({ universe: candidate.universe, zonesOf }, meter);
    yield* truth.evaluate(formula);
    if (truth.holds(formula, at)) return true;
    kept.set(atom, before);
    return false;
  }
  const ends = [...candidate.relied].flatMap((one) => candidate.intervalOf(one));
  const landmarks = [...new Set(ends.flatMap((end) => [end - 1, end]))].sort((a, b) => a - b);
  for (const [atom, zones] of patches) {
    for (let zone of zones.toReversed()) {
      if (yield* replace(atom, zone)) continue;
      let earlier = landmarks.filter(
        (one) => zone[LEAST_START] <= one && one < zone[GREATEST_START],
      );
      while (earlier.length > 0) {
        const middle = earlier.length >> 1;
        const shorter = bounded(zone, GREATEST_START, earlier[middle]) as Zone;
        const holds = yield* replace(atom, zone, shorter);
        if (holds) zone = shorter;
        earlier = holds ? earlier.slice(0, middle) : earlier.slice(middle + 1);
      }
    }
  }
  return kept;
}
