// The declared letters and resources of a program. They constrain every check, so while one cannot
// be read, none runs.

import type * as ast from '../generated/ast.js';
import { filesFrom } from '../imports.js';
import type { Program } from '../imports.js';
import { letterDeclarationsOf } from '../names.js';
import type { Report } from '../report.js';
import { checkDemands, instancesOf } from './declarations.js';
import type { Instance } from './declarations.js';
import { declaredFor } from './declared.js';
import type { Situation } from './declared.js';
import type { Surroundings, Term } from './expander.js';
import type { Declared } from './parts.js';

export class Vocabulary {
  readonly hasEvent: boolean;
  private readonly instances = new Map<string, Instance>();
  private readonly unread: Set<ast.Statement>;
  private fitsTogether = true;

  constructor(
    program: Program,
    private readonly surroundings: Surroundings,
    private readonly report: Report,
  ) {
    const declarations = letterDeclarationsOf(program);
    const doubtful = [...filesFrom(program.root, program)]
      .flatMap(({ statements }) => statements)
      .filter((statement) => statement.$type === 'BrokenStatement' && statement.mayDeclareLetters);
    this.unread = new Set([...declarations, ...doubtful]);
    this.hasEvent = declarations.some(({ keyword }) => keyword === 'event');
  }

  get isSound(): boolean {
    return this.unread.size === 0 && this.fitsTogether;
  }

  /** Takes only a declaration that has passed its survey. */
  add(statement: ast.LetterDeclaration): void {
    const { surroundings, report, instances } = this;
    surroundings.budget.start(statement);
    const found = report.attempt(() => instancesOf(statement, surroundings));
    if (!found) return;
    for (const instance of found) instances.set(instance.name, instance);
    this.unread.delete(statement);
    if (this.unread.size > 0) return;
    this.fitsTogether = report.attempt(() => (checkDemands(instances), true)) ?? false;
  }

  /** Text that compares a signal can be expanded only once its values are known. */
  canRead(letters: Iterable<string>): boolean {
    if (this.unread.size === 0) return true;
    const { names, domains } = this.surroundings;
    return [...letters].every((letter) => {
      const declaration = names.valuedSignal(letter);
      return !declaration || domains.has(declaration);
    });
  }

  declaredFor(terms: readonly Term[], situation: Situation): Declared[] {
    return declaredFor(terms, this.instances, situation, this.report);
  }
}
