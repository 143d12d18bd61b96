// Runs the actions of a system on packed states. Each variable is a bit field of a 32-bit word, and
// an action rewrites only the fields that it assigns.

import type { Variable, VariableSystem } from '../../../evidence/witnesses/system/description.js';
import { compile, compilePlace, Mishap, sizeOf } from './expressions.js';
import type { Compiled } from './expressions.js';

interface Field {
  readonly word: number;
  readonly shift: number;
  readonly mask: number;
  readonly min: number;
  readonly max: number;
  /** A range of more than 32 bits goes on in the whole of the next word. */
  readonly isWide: boolean;
}

interface CompiledAction {
  readonly guard: Compiled;
  readonly targets: readonly Compiled[];
  readonly sources: readonly Compiled[];
}

const WORD = 2 ** 32;

function layOut(variables: readonly Variable[]): { fields: Field[]; words: number } {
  let [word, used] = [0, 0];
  const fields = variables.map(({ min, max }) => {
    const isWide = max - min >= WORD;
    const bits = isWide ? 32 : Math.max(1, 32 - Math.clz32(max - min));
    if (used + bits > 32) [word, used] = [word + 1, 0];
    const field = { word, shift: used, mask: -1 >>> (32 - bits), min, max, isWide };
    used += bits;
    if (isWide) word++;
    return field;
  });
  return { fields, words: word + 1 };
}

export class Machine {
  /** The state that was loaded last, unpacked and packed. */
  readonly values: Float64Array;
  readonly current: Int32Array;
  /** The result of the last action that fired. */
  readonly next: Int32Array;
  /** The units of work that trying all actions takes, roughly. */
  readonly cost: number;
  private readonly fields: readonly Field[];
  private readonly actions: readonly CompiledAction[];
  /** For each variable, the number of the last firing that assigned it. */
  private readonly assignedIn: Float64Array;
  private firings = 0;

  constructor(private readonly system: VariableSystem) {
    const { fields, words } = layOut(system.variables);
    this.fields = fields;
    this.values = new Float64Array(fields.length);
    this.assignedIn = new Float64Array(fields.length);
    this.current = new Int32Array(words);
    this.next = new Int32Array(words);
    this.actions = system.actions.map(({ guard, assignments }) => ({
      guard: compile(guard),
      targets: assignments.map(({ target }) => compilePlace(target)),
      sources: assignments.map(({ value }) => compile(value)),
    }));
    const nodes = system.actions.reduce((sum, { guard }) => sum + sizeOf(guard), 0);
    this.cost = 0.1 + 0.005 * (fields.length + nodes);
  }

  /** Unpacks `current` into `values`. */
  load(): void {
    const { fields, current, values } = this;
    for (let index = 0; index < fields.length; index++) {
      const { word, shift, mask, min, isWide } = fields[index];
      const low = ((current[word] >>> shift) & mask) >>> 0;
      values[index] = min + (isWide ? low + WORD * current[word + 1] : low);
    }
  }

  /** Sets a variable in `next`. */
  store(variable: number, value: number): void {
    const { word, shift, mask, min, isWide } = this.fields[variable];
    this.next[word] = (this.next[word] & ~(mask << shift)) | ((value - min) << shift);
    if (isWide) this.next[word + 1] = Math.floor((value - min) / WORD);
  }

  /** Whether the action is enabled in the loaded state; if so, `next` is its result. */
  fire(action: number): boolean {
    const { values, current, next } = this;
    const { guard, targets, sources } = this.actions[action];
    if (guard(values) === 0) return false;
    this.firings++;
    for (let word = 0; word < next.length; word++) next[word] = current[word];
    for (let index = 0; index < targets.length; index++) {
      const variable = targets[index](values);
      const value = sources[index](values);
      this.admit(variable, value);
      this.store(variable, value);
    }
    return true;
  }

  private admit(variable: number, value: number): void {
    const { min, max } = this.fields[variable];
    const isRepeated = this.assignedIn[variable] === this.firings;
    this.assignedIn[variable] = this.firings;
    if (!isRepeated && value >= min && value <= max) return;
    const { name } = this.system.variables[variable];
    if (isRepeated) throw new Mishap(`assigns ${name} twice`);
    throw new Mishap(`sets ${name} to ${value}, outside its range ${min}..${max}`);
  }
}
