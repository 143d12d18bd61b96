// Runs the actions of a system on packed states. Each variable is a bit field of a 32-bit word, and
// an action rewrites only the fields that it assigns.

import { partsOf } from '../../../evidence/witnesses/system/description.js';
import type {
  Action,
  Variable,
  VariableSystem,
} from '../../../evidence/witnesses/system/description.js';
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
  /** The assignments that choose. The values of a range are its two ends. */
  readonly choices: readonly { target: Compiled; values: readonly Compiled[]; isRange: boolean }[];
}

/** What a variable may get in the action that fired last. */
interface Option {
  readonly variable: number;
  readonly count: number;
  at(position: number): number;
}

function compileAction({ guard, assignments }: Action): CompiledAction {
  const [targets, sources]: [Compiled[], Compiled[]] = [[], []];
  const choices = assignments.flatMap(({ target, value }) => {
    if (value.kind === 'among' || value.kind === 'between') {
      const values = partsOf(value).map(compile);
      return { target: compilePlace(target), values, isRange: value.kind === 'between' };
    }
    targets.push(compilePlace(target));
    sources.push(compile(value));
    return [];
  });
  return { guard: compile(guard), targets, sources, choices };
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
  private readonly options: Option[] = [];

  constructor(private readonly system: VariableSystem) {
    const { fields, words } = layOut(system.variables);
    this.fields = fields;
    this.values = new Float64Array(fields.length);
    this.assignedIn = new Float64Array(fields.length);
    this.current = new Int32Array(words);
    this.next = new Int32Array(words);
    this.actions = system.actions.map(compileAction);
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

  /** A copy of `next` in which the last variable is 0. */
  withoutGhost(): Int32Array {
    const { word, shift, mask } = this.fields[this.fields.length - 1];
    const words = this.next.slice();
    words[word] &= ~(mask << shift);
    return words;
  }

  /** How many results the action has in the loaded state. `next` is the first of them. */
  fire(action: number): number {
    const { values, current, next } = this;
    const { guard, targets, sources, choices } = this.actions[action];
    if (guard(values) === 0) return 0;
    this.firings++;
    for (let word = 0; word < next.length; word++) next[word] = current[word];
    for (let index = 0; index < targets.length; index++) {
      const variable = targets[index](values);
      const value = sources[index](values);
      this.claim(variable);
      this.admit(variable, value);
      this.store(variable, value);
    }
    return choices.length === 0 ? 1 : this.offer(choices);
  }

  /** Makes `next` another result of the action that fired last, which has several. */
  choose(result: number): void {
    for (const { variable, count, at } of this.options) {
      this.store(variable, at(result % count));
      result = Math.floor(result / count);
    }
  }

  private offer(choices: CompiledAction['choices']): number {
    const { options } = this;
    options.length = 0;
    for (const { target, values, isRange } of choices) {
      const variable = target(this.values);
      const given = values.map((value) => value(this.values));
      const [low, high] = given;
      this.claim(variable);
      if (isRange && low > high) {
        const { name } = this.system.variables[variable];
        throw new Mishap(`has no value for ${name}, as ${low}..${high} is empty`);
      }
      for (const value of given) this.admit(variable, value);
      const count = isRange ? high - low + 1 : given.length;
      options.push({ variable, count, at: (at) => (isRange ? low + at : given[at]) });
    }
    this.choose(0);
    return options.reduce((product, { count }) => product * count, 1);
  }

  private claim(variable: number): void {
    if (this.assignedIn[variable] === this.firings) {
      throw new Mishap(`assigns ${this.system.variables[variable].name} twice`);
    }
    this.assignedIn[variable] = this.firings;
  }

  private admit(variable: number, value: number): void {
    const { min, max } = this.fields[variable];
    if (value >= min && value <= max) return;
    const { name } = this.system.variables[variable];
    throw new Mishap(`sets ${name} to ${value}, outside its range ${min}..${max}`);
  }
}

/** What goes wrong in a state, as in "Action up sets x to 4, outside its range 0..3". */
export function mishapAt(system: VariableSystem, values: readonly number[]): string | undefined {
  const machine = new Machine(system);
  machine.values.set(values);
  let subject = '';
  try {
    for (const { name, condition } of system.labels) {
      subject = `Label ${name}`;
      compile(condition)(machine.values);
    }
    for (const [index, { name }] of system.actions.entries()) {
      subject = `Action ${name}`;
      machine.fire(index);
    }
    return undefined;
  } catch (error) {
    if (error instanceof Mishap) return `${subject} ${error.message}`;
    throw error;
  }
}
