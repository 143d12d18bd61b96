// A certificate for a system that reaches no unwanted state, sought and checked after the verdict.

import type { Context } from '../contract/engine.js';
import type { Evidence, Wishes } from '../contract/evidence.js';
import type { Search } from '../contract/work.js';
import type { Invariant } from '../evidence/certificates/certificate.js';
import { flawOfInvariant } from '../evidence/certificates/invariant.js';
import type { Unwanted } from '../evidence/certificates/unwanted.js';
import { runInSlices } from '../kit/schedule/run.js';
import type { Stop } from '../kit/schedule/run.js';
import { TooLarge } from '../kit/too-large.js';
import { inductiveClauses, reachableStates } from './symbolic/certify.js';

/** For each search, and for each check, unless the certificate itself is wanted. */
const USUAL_WORK = 300_000;
const CHECKER_STEPS_PER_UNIT = 10;
const STEPS_BETWEEN_POLLS = 50_000;

export function* certifyInvariant(
  unwanted: Unwanted,
  engine: string,
  wishes: Wishes,
  mostWork: number,
  stop: Stop,
): Search<Evidence> {
  const searches = [reachableStates, inductiveClauses];
  if (engine === 'invariants') searches.reverse();
  for (let work = USUAL_WORK; searches.length > 0 && !stop(); work *= 4) {
    for (const search of [...searches]) {
      try {
        const start = (context: Context): Search<Invariant | undefined> =>
          search(unwanted, context);
        const { value: certificate, spent } = yield* runInSlices(start, stop, work);
        if (!certificate && spent < work) throw new TooLarge('the search has ended');
        if (!certificate) continue;
        const flaw = flawOfInvariant(certificate, unwanted, limited(work, stop));
        if (flaw && unwanted.isMoreThanNeeded) return { status: 'engine' };
        return flaw
          ? { status: 'failed', flaw }
          : { status: 'checked', ...(wishes.certificate && { certificate }) };
      } catch (error) {
        if (error instanceof TooLarge || error instanceof RangeError)
          searches.splice(searches.indexOf(search), 1);
        else if (!(error instanceof OutOfWork)) throw error;
      }
    }
    if (!wishes.certificate || work >= mostWork) break;
  }
  return { status: 'engine' };
}

class OutOfWork extends Error {}

/** A meter for the checker, which cannot pause. */
function limited(work: number, stop: Stop): (steps: number) => void {
  let [spent, poll] = [0, STEPS_BETWEEN_POLLS];
  return (steps) => {
    spent += steps;
    if (spent < poll) return;
    poll += STEPS_BETWEEN_POLLS;
    if (spent > work * CHECKER_STEPS_PER_UNIT || stop()) throw new OutOfWork();
  };
}
