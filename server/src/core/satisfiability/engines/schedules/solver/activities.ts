// The order of decisions: first the variables that took part in recent conflicts.

import { ACTIVITY_DECAY } from '../tuning.js';

const ABSENT = -1;
const LARGEST_SCORE = 1e100;

export class Activities {
  private readonly scores: number[] = [];
  private readonly heap: number[] = [];
  private readonly places: number[] = [];
  private increment = 1;

  add(variable: number): void {
    this.scores[variable] = 0;
    this.places[variable] = ABSENT;
    this.restore(variable);
  }

  restore(variable: number): void {
    if (this.places[variable] !== ABSENT) return;
    this.heap.push(variable);
    this.raise(variable, this.heap.length - 1);
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.places[variable] !== ABSENT) this.raise(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= ACTIVITY_DECAY;
    if (this.increment < LARGEST_SCORE) return;
    this.scores.forEach((score, variable) => (this.scores[variable] = score / LARGEST_SCORE));
    this.increment /= LARGEST_SCORE;
  }

  takeMostActive(): number | undefined {
    const { heap, scores, places } = this;
    const last = heap.pop();
    if (last === undefined) return undefined;
    const top = heap.length > 0 ? heap[0] : last;
    places[top] = ABSENT;
    if (top === last) return top;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(last, place);
    return top;
  }

  private raise(variable: number, start: number): void {
    let place = start;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (this.scores[this.heap[parent]] >= this.scores[variable]) break;
      this.put(this.heap[parent], place);
      place = parent;
    }
    this.put(variable, place);
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}
