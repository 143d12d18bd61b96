// The classes of `same` in a candidate: the components of the intervals that assert it.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { PlacedCandidate, Sample } from './candidate.js';
import type { OffsetPoint } from './grounding.js';

/** An assertion of `same`, walked from one of its ends to the other. */
export interface SameLink {
  readonly assertion: Sample;
  readonly from: OffsetPoint;
  readonly to: OffsetPoint;
}

export class SameClasses {
  /** The positions of each class that an assertion touches, in order. */
  readonly members: number[][] = [];
  private readonly links = new Map<number, SameLink[]>();

  constructor(
    private readonly candidate: PlacedCandidate,
    assertions: readonly Sample[],
  ) {
    for (const assertion of assertions) {
      this.add({ assertion, from: assertion.x, to: assertion.y });
      this.add({ assertion, from: assertion.y, to: assertion.x });
    }
    const placed = new Set<number>();
    for (const position of this.links.keys()) {
      if (placed.has(position)) continue;
      const members = [...this.reachedFrom(position).keys()].sort((one, other) => one - other);
      members.forEach((member) => placed.add(member));
      this.members.push(members);
    }
  }

  /** The proper intervals on which `same` holds. */
  intervals(): Interval[] {
    return this.members.flatMap((members) =>
      members.flatMap((x, index) => members.slice(index + 1).map((y): Interval => [x, y])),
    );
  }

  /** A shortest walk between two positions of one class. */
  walk([from, to]: Interval): SameLink[] {
    const reachedBy = this.reachedFrom(from);
    const walk: SameLink[] = [];
    for (let link = reachedBy.get(to); link;) {
      walk.unshift(link);
      link = reachedBy.get(this.candidate.positionOf(link.from));
    }
    return walk;
  }

  private add(link: SameLink): void {
    const position = this.candidate.positionOf(link.from);
    this.links.set(position, [...(this.links.get(position) ?? []), link]);
  }

  private reachedFrom(start: number): Map<number, SameLink | undefined> {
    const reachedBy = new Map<number, SameLink | undefined>([[start, undefined]]);
    for (const position of reachedBy.keys()) {
      for (const link of this.links.get(position) ?? []) {
        const next = this.candidate.positionOf(link.to);
        if (!reachedBy.has(next)) reachedBy.set(next, link);
      }
    }
    return reachedBy;
  }
}
