// The labels of states, as far as the evaluator tells them apart.

import type { Kripke } from './kripke.js';

export interface Scene {
  /** Equal scenes have equal ids. */
  readonly id: number;
  readonly labels: ReadonlySet<string>;
  /** Some of the labels that no path from here ever loses. */
  readonly lasting: ReadonlySet<string>;
}

/** For each state, the labels that all states from there on have. A greatest fixed point. */
export function lastingLabels(kripke: Kripke): (readonly string[])[] {
  const states = [...kripke.states()];
  const lasting = states.map((state) => kripke.labels(state));
  const predecessors = states.map((): number[] => []);
  for (const state of states) {
    for (const next of kripke.successors(state)) predecessors[next].push(state);
  }
  const pending = new Set(states.reverse());
  for (const state of pending) {
    pending.delete(state);
    const kept = new Set(lasting[state]);
    for (const before of predecessors[state]) {
      const remaining = lasting[before].filter((label) => kept.has(label));
      if (remaining.length < lasting[before].length) pending.add(before);
      lasting[before] = remaining;
    }
  }
  return lasting;
}

export class Scenery {
  private readonly byState: (Scene | undefined)[] = [];
  private readonly byKey = new Map<string, Scene>();

  /** Knowing `lasting` lets terms settle early, which keeps searches in layered systems small. */
  constructor(
    private readonly kripke: Pick<Kripke, 'labels'>,
    private readonly lasting: readonly (readonly string[])[] = [],
  ) {}

  at(state: number): Scene {
    return (this.byState[state] ??= this.sceneOf(this.kripke.labels(state), this.lasting[state]));
  }

  /** The scene with a new value for one label, as a quantifier sees it. */
  altered({ labels, lasting }: Scene, name: string, value: boolean): Scene {
    const others = (names: Iterable<string>): string[] => [...names].filter((one) => one !== name);
    return this.sceneOf(value ? [...others(labels), name] : others(labels), others(lasting));
  }

  private sceneOf(labels: readonly string[], lasting: readonly string[] = []): Scene {
    const key = `${labels.join('\n')}\t${lasting.join('\n')}`;
    let scene = this.byKey.get(key);
    if (!scene) {
      scene = { id: this.byKey.size, labels: new Set(labels), lasting: new Set(lasting) };
      this.byKey.set(key, scene);
    }
    return scene;
  }
}
