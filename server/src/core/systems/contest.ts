// The race of the engines for a system with variables. The explicit one starts alone. If it does not
// finish soon, decision diagrams join in, and later a SAT solver.

import type { Context } from '../contract/engine.js';
import type { SystemAnswer } from '../contract/result.js';
import type { Search } from '../contract/work.js';
import { Run } from '../kit/schedule/run.js';
import type { Stop } from '../kit/schedule/run.js';
import { race } from '../kit/schedule/turns.js';
import type { Entrant } from '../kit/schedule/turns.js';
import { checkSystem, LIMITS } from './explicit/index.js';
import { CAN_HELP } from './explicit/verdict.js';
import { checkByDiagrams, checkBySolver } from './symbolic/index.js';
import type { SymbolicQuestion } from './symbolic/index.js';

/** The explicit engine works alone for this long, so that a small system gets its shortest paths. */
const HEAD_START = 60_000;
/** Diagrams that suit a system are mostly done within this work, so it counts only in part. */
const SPRINT = { work: 600_000, weight: 0.25 };
const SOLVER = { delay: 200_000, weight: 3 };
/** Once one engine has all the states, the others' work counts this many times. */
const OUTRUN = 8;

const MAY_HELP = 'More time may help, and so may smaller ranges or fewer processes.';

type Rival = Run<SystemAnswer>;

export class Contest {
  private readonly explicit: Rival;
  private readonly diagrams: Rival;
  private readonly solver: Rival;
  private readonly answers = new Map<Rival, SystemAnswer>();
  /** The first that had all the states. */
  private leader?: Rival;

  /** `advise` is told, whenever that changes, what more time could bring. */
  constructor(
    question: SymbolicQuestion,
    private readonly context: Context,
    stop: Stop,
    private readonly advise: (outlook: string) => void,
  ) {
    const rival = (start: (own: Context) => Search<SystemAnswer>): Rival =>
      new Run(start, stop, context);
    const limits = { ...LIMITS, onExplored: () => (this.leader ??= this.explicit) };
    this.explicit = rival((own) => checkSystem(question, own, limits, advise));
    this.diagrams = rival((own) => checkByDiagrams(question, own));
    this.solver = rival((own) => checkBySolver(question, own));
  }

  *answer(): Search<SystemAnswer> {
    const { explicit, diagrams, solver } = this;
    this.advise(MAY_HELP);
    const spared = (spent: number): number => (1 - SPRINT.weight) * Math.min(spent, SPRINT.work);
    try {
      const answer = yield* race([
        this.entrant(explicit, 'tracks', (spent) => spent),
        this.entrant(diagrams, 'diagrams', (spent) => HEAD_START + spent - spared(spent)),
        this.entrant(solver, 'invariants', (spent) => SOLVER.delay + SOLVER.weight * spent),
      ]);
      return isFinal(answer) ? answer : this.withoutVerdict(answer);
    } finally {
      for (const run of [explicit, diagrams, solver]) run.dispose();
    }
  }

  private entrant(
    run: Rival,
    engine: string,
    debtOf: (spent: number) => number,
  ): Entrant<SystemAnswer> {
    return {
      search: this.turnsOf(run, engine),
      debt: () => debtOf(run.spent) * ((this.leader ?? run) === run ? 1 : OUTRUN),
      // With all states listed, only the formula is in the way, and the others have the same automata.
      settles: (answer) =>
        isFinal(answer) || (run === this.explicit && answer.states !== undefined),
    };
  }

  private *turnsOf(run: Rival, engine: string): Search<SystemAnswer> {
    const { explicit, diagrams, context } = this;
    for (;;) {
      const step = run.begun().next();
      if (!this.leader && diagrams.established) {
        this.leader = diagrams;
        this.advise(CAN_HELP);
      }
      const { established } = this.leader ?? explicit;
      if (established) context.establish(established);
      if (step.done) {
        run.dispose();
        this.answers.set(run, { ...step.value, engine });
        return { ...step.value, engine };
      }
      yield;
    }
  }

  /** One that had all the states knows best what is missing. */
  private withoutVerdict(last: SystemAnswer): SystemAnswer {
    const [listed, held] = [this.explicit, this.diagrams].map((run) => this.answers.get(run));
    const informed = [listed, held].find((answer) => answer?.states !== undefined);
    if (informed || listed?.verdict !== 'unknown' || held?.verdict !== 'unknown')
      return informed ?? last;
    return { ...listed, reason: `${listed.reason} ${held.reason}` };
  }
}

function isFinal({ verdict, remarks = [] }: SystemAnswer): boolean {
  return verdict !== 'unknown' || remarks.some(({ code }) => code === 'internal-error');
}
