// The equivalence relation of `same` on a branch: the least one that its claims allow.

import type { Branch } from './branch.js';
import type { GroundClaim, Grounding } from './grounding.js';
import type { Name } from './names.js';
import type { Predicate } from './predicates.js';

/** A claim of `same`, crossed from one of its names to the other. */
interface Link {
  readonly claim: GroundClaim;
  readonly from: Name;
  readonly to: Name;
}

export class Classes {
  private readonly links = new Map<number, Link[]>();
  private readonly classAt = new Map<number, number>();

  constructor(
    private readonly branch: Branch,
    readonly same: Predicate,
  ) {
    const { places } = branch.arrangement;
    for (const name of branch.points) this.links.set(places[name], []);
    for (const claim of branch.atoms.get(same) ?? []) {
      const [left, right] = claim.names;
      this.links.get(places[left])?.push({ claim, from: left, to: right });
      this.links.get(places[right])?.push({ claim, from: right, to: left });
    }
    for (const name of branch.points) {
      if (this.classAt.has(places[name])) continue;
      for (const place of this.linksFrom(name).keys()) this.classAt.set(place, places[name]);
    }
  }

  classOf(name: Name): number | undefined {
    return this.classAt.get(this.branch.arrangement.places[name]);
  }

  /** Whether the atom is `same`, or its negation, and the two points are in one class. */
  relates(atom: Predicate, [left, right]: readonly Name[]): boolean {
    const isSame = atom === this.same || atom.opposite === this.same;
    return isSame && this.classOf(left) === this.classOf(right);
  }

  /** Adds transitivity wherever the branch denies `same` within a class. Returns how often. */
  repair({ solver, names }: Grounding): number {
    const { places } = this.branch.arrangement;
    let repairs = 0;
    for (const denial of this.branch.facts.values()) {
      if (denial.predicate !== this.same.opposite || !this.relates(this.same, denial.names))
        continue;
      const start = denial.names[0];
      const arrivals = this.linksFrom(start);
      const clause = [-denial.literal];
      let name = denial.names[1];
      for (let link; (link = arrivals.get(places[name])); name = link.from) {
        clause.push(-link.claim.literal, ...names.apart(name, link.to));
      }
      solver.add([...clause, ...names.apart(name, start)]);
      repairs++;
    }
    return repairs;
  }

  /** For each point of a name's class, the last link of a shortest path to it. */
  private linksFrom(start: Name): Map<number, Link | undefined> {
    const { places } = this.branch.arrangement;
    const arrivals = new Map<number, Link | undefined>([[places[start], undefined]]);
    for (const place of arrivals.keys()) {
      for (const link of this.links.get(place) ?? []) {
        if (!arrivals.has(places[link.to])) arrivals.set(places[link.to], link);
      }
    }
    return arrivals;
  }
}
