// The SAT solver, behind our own interface: it counts its work, pauses between slices, and guards
// against the misuses on which CaDiCaL aborts or silently merges clauses.

import { Cadical, createModule } from 'cadical-wasm';
import type { CadicalModule } from 'cadical-wasm';
import type { Meter, Search } from '../../contract/work.js';

/** A variable is a positive integer, and its negation is the negative one. */
export type Literal = number;

export type Assignment = (literal: Literal) => boolean;

/** Variable 1 is true in every solver, so constants can stand wherever a literal can. */
export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

export interface SolverOptions {
  /** The value that the solver tries first; false unless given, which keeps models sparse. */
  readonly phase?: boolean;
  /** Whether the solver may eliminate variables; true unless given. Costly if clauses keep coming. */
  readonly eliminate?: boolean;
  /** Is shown each clause that is added, and must copy what it keeps. */
  readonly observer?: (clause: readonly Literal[]) => void;
}

/** Where an encoding writes: a solver, or a file for another solver. */
export interface ClauseSink {
  readonly clauses: number;
  variable(): Literal;
  add(clause: readonly Literal[]): void;
}

interface Host extends Meter {
  stop(): boolean;
}

interface Loading {
  readonly longestBurst?: number;
  /** For a host on which the solver cannot fetch its own WebAssembly. */
  readonly compiled?: WebAssembly.Module;
}

const CREATION_COST = 50;
const CLAUSE_COST = 1;
const SOLVE_COST = 10;
const VARIABLES_PER_UNIT = { solving: 40, reading: 10 };
/**
 * CaDiCaL asks whether to stop after a fixed number of its steps, which makes a repeatable clock.
 * The first steps of a call are mostly decisions, and the later ones conflicts, which cost more.
 */
const POLL_COST = { early: 3, late: 18 };
const EARLY_POLLS_PER_VARIABLE = 0.15;
const FIRST_BURST = 2_000;

let wasm: CadicalModule | undefined;
let burstLimit = Infinity;
const goOn = (): boolean => false;
/** That of the solver which is at work. True stops it. */
let currentPoll = goOn;

/**
 * The package compiles a WebAssembly module for each callback, which takes longer than most of our
 * SAT problems. The only callback is the poll, and one solver works at a time, so all share one.
 */
function withSharedCallback(module: CadicalModule): CadicalModule {
  const callback = module.addFunction(() => Number(currentPoll()), 'ii');
  const shared = { addFunction: (): number => callback, removeFunction: (): void => undefined };
  return Object.assign(Object.create(module) as CadicalModule, shared);
}

/**
 * Must have finished before the first solver is made. A host that hears of a cancellation only
 * between slices limits the work that a solver does without a pause, at some cost on hard problems.
 */
export async function loadSolver({
  longestBurst = Infinity,
  compiled,
}: Loading = {}): Promise<void> {
  burstLimit = longestBurst;
  const place = compiled && {
    instantiateWasm: (imports: WebAssembly.Imports, done: (one: WebAssembly.Instance) => void) =>
      WebAssembly.instantiate(compiled, imports).then(done),
  };
  // What it prints when it aborts, it also throws.
  wasm ??= withSharedCallback(await createModule({ ...place, printErr: () => undefined }));
}

export class Solver implements ClauseSink {
  variables = 1;
  clauses = 0;
  private readonly cadical: Cadical;
  private state: 'open' | 'sat' | 'unsat' = 'open';
  private burstLeft = 0;
  private polls = 0;
  private lastEarlyPoll = 0;

  constructor(
    private readonly host: Host,
    private readonly options: SolverOptions,
    private readonly onDispose: () => void,
  ) {
    if (!wasm) throw new Error('the SAT solver is not loaded');
    this.cadical = new Cadical(wasm, {
      factor: false,
      lucky: false,
      quiet: true,
      profile: 0,
      phase: options.phase ?? false,
      elim: options.eliminate ?? true,
    });
    this.cadical.setTerminate(goOn);
    this.cadical.addClause([TRUE]);
    host.spend(CREATION_COST);
  }

  variable(): Literal {
    return ++this.variables;
  }

  /** Charges the meter; a loop that adds many clauses asks `spend(0)` whether to yield. */
  add(clause: readonly Literal[]): void {
    for (const literal of clause) {
      if (literal === TRUE) return;
      this.validate(literal);
    }
    this.state = 'open';
    this.clauses++;
    this.cadical.addClause(clause);
    this.options.observer?.(clause);
    this.host.spend(CLAUSE_COST);
  }

  /** Makes the solver try this literal first whenever it decides its variable. */
  prefer(literal: Literal): void {
    this.validate(literal);
    this.cadical.ensureVars(Math.abs(literal));
    this.state = 'open';
    this.cadical.phase(literal);
  }

  /** Whether the clauses and the assumptions are satisfiable. Use it with `yield*`. */
  *solve(assumptions: readonly Literal[] = []): Search<boolean> {
    return (yield* this.solveWithin(Infinity, assumptions)) === true;
  }

  /** As `solve`, but gives up, returning nothing, after about `work` units. */
  *solveWithin(work: number, assumptions: readonly Literal[] = []): Search<boolean | undefined> {
    assumptions.forEach((literal) => this.validate(literal));
    this.state = 'open';
    const overhead = SOLVE_COST + this.variables / VARIABLES_PER_UNIT.solving;
    // A pause costs the solver its current assignment, so the bursts grow.
    let burst = FIRST_BURST + 2 * this.variables;
    for (let left = work; left > 0; burst *= burst < burstLimit ? 1.5 : 1) {
      if (this.host.spend(overhead)) yield;
      this.burstLeft = Math.min(burst, left);
      this.lastEarlyPoll = this.polls + EARLY_POLLS_PER_VARIABLE * this.variables;
      left -= burst;
      currentPoll = (): boolean => this.poll();
      const status = this.cadical.solve({ assumptions });
      currentPoll = goOn;
      if (status !== 'unknown') {
        this.state = status === 'satisfiable' ? 'sat' : 'unsat';
        return this.state === 'sat';
      }
      yield;
    }
    return undefined;
  }

  /** The literal's value in the last model. Adding a clause discards that model. */
  value(literal: Literal): boolean {
    if (this.state !== 'sat') throw new Error('the SAT solver has no model');
    this.validate(literal);
    return this.cadical.value(Math.abs(literal)) === literal > 0;
  }

  /** A copy of the last model, which outlives new clauses. Variables made later are false in it. */
  model(): Assignment {
    const values = new Uint8Array(this.variables + 1);
    for (let variable = 1; variable < values.length; variable++) {
      values[variable] = Number(this.value(variable));
    }
    this.host.spend(values.length / VARIABLES_PER_UNIT.reading);
    return (literal) => (literal > 0 ? values[literal] === 1 : values[-literal] !== 1);
  }

  /** Whether this assumption is among those that made the last call unsatisfiable. */
  failed(assumption: Literal): boolean {
    if (this.state !== 'unsat') throw new Error('the SAT solver has no core');
    return this.cadical.failed(assumption);
  }

  dispose(): void {
    this.cadical.dispose();
    this.onDispose();
  }

  private validate(literal: Literal): void {
    if ((literal | 0) !== literal || literal === 0 || Math.abs(literal) > this.variables) {
      throw new Error(`${literal} is not a literal`);
    }
  }

  private poll(): boolean {
    const cost = this.polls < this.lastEarlyPoll ? POLL_COST.early : POLL_COST.late;
    this.host.spend(cost);
    this.burstLeft -= cost;
    if (++this.polls % 128 === 0 && this.host.stop()) this.burstLeft = 0;
    return this.burstLeft <= 0;
  }
}
