// One run of a system: a random one from a seed, or the one that a saved path describes.

import { countOf } from '../evidence/witnesses/system/interpret.js';
import type { Step } from '../evidence/witnesses/system/witness.js';
import type { Counterexample } from '../evidence/witnesses/witness.js';
import { listed } from '../kit/wording.js';
import type { Visit, Walker } from './walker.js';

export interface Simulation {
  readonly visits: readonly Visit[];
  /** Why the run could not go on, or first differs from the saved path. */
  readonly end?: { readonly kind: 'dead-end' | 'error' | 'departure'; readonly message: string };
}

const MOST_NAMES = 6;

/** Numbers below a bound, from the upper bits of Knuth's 64-bit congruential generator. */
function diceOf(seed: number): (bound: number) => number {
  let state = BigInt(seed);
  const next = (): bigint =>
    (state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n));
  next();
  return (bound) => Number((next() * BigInt(bound)) >> 64n);
}

/** Each enabled action is as likely as any other, and so is each of its values. */
export function randomRun(walker: Walker, steps: number, seed: number): Simulation {
  const below = diceOf(seed);
  const visits: Visit[] = [];
  for (;;) {
    const last = visits.at(-1);
    const fault = last && walker.faultAt(last);
    if (fault !== undefined) return { visits, end: { kind: 'error', message: `${fault}.` } };
    const ways = walker.waysFrom(last);
    if (ways.length === 0)
      return {
        visits,
        end: { kind: 'dead-end', message: 'No step is possible: this is a dead end.' },
      };
    if (visits.length > steps) return { visits };
    visits.push(walker.take(last, ways[below(ways.length)], (offer) => below(countOf(offer))));
  }
}

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return listed(more > 0 ? [...names.slice(0, MOST_NAMES), `${more} more`] : names);
}

/** A lasso is followed once round its loop. Variables that only one side has are not compared. */
export function replay(walker: Walker, path: Counterexample): Simulation {
  const states = path.kind === 'track' ? path.states : [...path.prefix, ...path.loop, path.loop[0]];
  const steps: readonly Step[] =
    path.kind === 'track'
      ? path.steps
      : [...path.steps, path.closing ?? path.steps[path.prefix.length]];
  const visits: Visit[] = [];
  const saved = new Map<string, string>();
  const departure = (message: string): Simulation => ({
    visits,
    end: { kind: 'departure', message },
  });
  for (const [position, step] of steps.entries()) {
    const last = visits.at(-1);
    const fault = last && walker.faultAt(last);
    if (fault !== undefined) return { visits, end: { kind: 'error', message: `${fault}.` } };
    for (const [name, value] of Object.entries(step.changes ?? {})) saved.set(name, value);
    const visit = walker.repeat(last, states[position], step, saved);
    if (!visit) {
      const possible = someOf(walker.waysFrom(last).map(({ name }) => name)) || 'none';
      const missing =
        step.action === undefined
          ? `there is no step to ${states[position]}`
          : `${step.action} is not enabled`;
      return departure(`At step ${position}, ${missing}. Possible instead: ${possible}.`);
    }
    visits.push(visit);
    const differences = walker
      .variablesAt(visit)
      .filter(([name, value]) => (saved.get(name) ?? value) !== value)
      .map(([name, value]) => `${name} is ${value} instead of ${saved.get(name)}`);
    if (differences.length > 0) return departure(`At step ${position}, ${someOf(differences)}.`);
  }
  const fault = walker.faultAt(visits[visits.length - 1]);
  return fault === undefined
    ? { visits }
    : { visits, end: { kind: 'error', message: `${fault}.` } };
}
