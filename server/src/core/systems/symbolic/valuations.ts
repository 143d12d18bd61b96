// Numbers the few states that a symbolic search puts on a path.

import type { VariableSystem } from '../../evidence/witnesses/system/description.js';
import type { Valuation } from '../../evidence/witnesses/system/interpret.js';
import { valuationName } from '../../evidence/witnesses/system/names.js';
import type { Step } from '../../evidence/witnesses/system/witness.js';
import type { States } from '../explicit/spaces/space.js';
import { stepBetween } from '../steps.js';

export class Valuations implements States {
  private readonly valuations: Valuation[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly system: VariableSystem) {}

  numberOf(values: Valuation): number {
    const key = values.join();
    const state = this.numbers.get(key) ?? this.valuations.push(values) - 1;
    this.numbers.set(key, state);
    return state;
  }

  valuesOf(state: number): Valuation {
    return this.valuations[state];
  }

  nameOf(state: number): string {
    return valuationName(this.system, this.valuations[state]);
  }

  stepInto(state: number, before?: number): Step {
    const earlier = before === undefined ? undefined : this.valuations[before];
    return stepBetween(this.system, earlier, this.valuations[state]);
  }
}
