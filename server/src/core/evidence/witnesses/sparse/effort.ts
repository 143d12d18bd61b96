// Counts the evaluator's work, so that it can be stopped, and so that it can try one way to an
// answer for as long as another has taken. A unit is about one zone handled.

import { TooLarge } from '../../../kit/too-large.js';

/** The time limit ran out, or the check was cancelled. */
export class Interrupted extends Error {
  constructor(readonly spent = 0) {
    super('The evaluation was interrupted.');
  }
}

const POLL_EVERY = 20_000;
/** Some 170 bytes each, and a few lists are alive at once. */
const MOST_ZONES = 4_000_000;
/** Made once: taking a stack trace would cost more than most attempts. */
const OVERDRAWN = new Error('An attempt has used up its allowance.');

export class Effort {
  spent = 0;
  private ceiling = Infinity;
  private nextPoll = POLL_EVERY;
  private nextLook = POLL_EVERY;

  constructor(private readonly stop: (spent: number) => boolean = () => false) {}

  spend(units: number): void {
    this.spent += units;
    if (this.spent > this.nextLook) this.look();
  }

  /** Called with the length of a growing list of zones. */
  hold(zones: number): void {
    if (zones <= MOST_ZONES) return;
    throw new TooLarge(
      `A part of the formula holds on more than ${MOST_ZONES.toLocaleString('en')} separate ` +
        'ranges of intervals, which is too many to keep.',
    );
  }

  /** The result of `work`, or nothing if it needs more than the allowance, or too much memory. */
  attempt<T>(allowance: number, work: () => T): T | undefined {
    const outer = this.ceiling;
    this.setCeiling(Math.min(outer, this.spent + allowance));
    try {
      return work();
    } catch (error) {
      if (error instanceof TooLarge || (error === OVERDRAWN && this.spent <= outer)) {
        return undefined;
      }
      throw error;
    } finally {
      this.setCeiling(outer);
    }
  }

  private setCeiling(ceiling: number): void {
    this.ceiling = ceiling;
    this.nextLook = Math.min(ceiling, this.nextPoll);
  }

  private look(): void {
    if (this.spent > this.nextPoll) {
      if (this.stop(this.spent)) throw new Interrupted(this.spent);
      this.nextPoll = this.spent + POLL_EVERY;
      this.setCeiling(this.ceiling);
    }
    if (this.spent > this.ceiling) throw OVERDRAWN;
  }
}
