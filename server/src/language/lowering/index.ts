// Validates and lowers a file in one go. Statements are taken in the order of use, and one is
// lowered only if it and all that it uses are sound: so no task ever rests on faulty text.

import type { AstNode, LangiumDocument } from 'langium';
import type { Diagnostic } from 'vscode-languageserver';
import type { Task } from '../../core/contract/task.js';
import type { SystemDescription } from '../../core/evidence/witnesses/system/description.js';
import { isBrokenStatement, isDeclaration } from '../generated/ast.js';
import type * as ast from '../generated/ast.js';
import { filesFrom, programOf } from '../imports.js';
import type { Program } from '../imports.js';
import type { LoweredCheck } from '../lowered.js';
import { letterDeclarationsOf, namesOf } from '../names.js';
import type { Names } from '../names.js';
import { Fault, Report } from '../report.js';
import { isStateClaim } from '../state-terms.js';
import type { StateClaim } from '../state-terms.js';
import { sourceOf } from '../text.js';
import { warnAboutFreshLetters } from '../traps/fresh-letters.js';
import { warnAboutTraps } from '../traps/index.js';
import { declaresLetters, warnAboutUndeclared } from '../validation/declarations.js';
import { reportDuplicates } from '../validation/duplicates.js';
import { checkFile, checkImports } from '../validation/files.js';
import { warnAboutSlips } from '../validation/letters.js';
import { inOrderOfUse } from '../validation/order.js';
import { survey } from '../validation/survey.js';
import type { Feature, Survey } from '../validation/survey.js';
import { checkPoints, describeBroken, describeCheck, expand, taskOf } from './check.js';
import type { Checked, Expansion } from './check.js';
import { lowerClaim } from './claims.js';
import { ANY_CLOCK, isAboutStep, tickOf } from './clock.js';
import { Budget } from './evaluation.js';
import { Expander } from './expander.js';
import type { Surroundings, Term } from './expander.js';
import { lowerLog } from './log.js';
import { objectionToFeature, optionsOf, settle, stillOpen } from './options.js';
import type { Inherited, Options, Settled } from './options.js';
import { outlineOf } from './outline.js';
import type { Declared } from './parts.js';
import { checkConditions, settingOf } from './setting.js';
import { lowerSubject, subjectIn, warnAboutHiding, warnAboutLetters } from './subject.js';
import type { Subject } from './subject.js';
import { SystemReader } from './system-reader.js';
import { Vocabulary } from './vocabulary.js';

export interface Analysis {
  readonly diagnostics: Diagnostic[];
  /** Specs and checks, in the order of the text. */
  readonly checks: LoweredCheck[];
  /** Those without an error, also from imports, by name. */
  readonly systems: ReadonlyMap<string, SystemDescription>;
}

const analyses = new WeakMap<Program, Analysis>();

/** Worked out once each time that the document is linked. */
export function analysisOf(document: LangiumDocument): Analysis {
  const program = programOf(document);
  const analysis = analyses.get(program) ?? new Lowering(program, namesOf(document)).run();
  analyses.set(program, analysis);
  return analysis;
}

type Unit = ast.Declaration | ast.LetterDeclaration | ast.Check;

/** What a sound statement passes on to those that use it. */
interface Legacy {
  readonly options: readonly Inherited[];
  readonly features: ReadonlyMap<Feature, AstNode>;
  readonly subject?: Subject;
  /** It reads a system's variables, so it has a meaning only in a check on that system. */
  readonly readsState?: boolean;
}

class Lowering {
  private readonly report = new Report();
  private readonly surroundings: Surroundings;
  private readonly trials: Expander;
  private readonly vocabulary: Vocabulary;
  private readonly sound = new Map<Unit, Legacy>();
  private readonly systems = new Map<string, SystemDescription>();
  private readonly lowered = new Map<AstNode, LoweredCheck>();
  /** Absent if the file's default cannot be read. */
  private defaults?: Options;

  constructor(
    private readonly program: Program,
    private readonly names: Names,
  ) {
    this.surroundings = { names, budget: new Budget(), constants: new Map(), domains: new Map() };
    this.trials = new Expander(this.surroundings);
    this.vocabulary = new Vocabulary(program, this.surroundings, this.report);
  }

  run(): Analysis {
    const { program, names, report } = this;
    const { statements } = program.root;
    const files = [...filesFrom(program.root, program)];
    for (const file of files) checkFile(file, program, report);
    this.defaults = report.attempt(() => defaultsOf(program.root, report));
    const checks = statements.filter((statement) => statement.$type === 'Check');
    const repeats = new Set(reportDuplicates(checks, report));

    const units = [
      ...letterDeclarationsOf(program),
      ...files.flatMap((file) => file.statements.filter(isDeclaration)),
      ...checks,
    ];
    const surveys = new Map(units.map((unit) => [unit, survey(unit, names, report)]));
    // A statement that cannot be read may hold more uses of any letter.
    const isWhole = files.every((file) => !file.statements.some(isBrokenStatement));
    const declares = declaresLetters(program.root);
    if (isWhole && !declares) warnAboutSlips(surveys, report);
    if (isWhole) warnAboutFreshLetters(surveys, names, report);
    for (const unit of inOrderOfUse<Unit>(units, (one) => surveys.get(one)?.uses ?? [], report)) {
      const found = surveys.get(unit);
      if (unit.$type === 'LetterDeclaration') {
        if (found?.sound && this.inherit(found)) this.vocabulary.add(unit);
        continue;
      }
      const isRepeat = unit.$type === 'Check' ? repeats.has(unit) : !names.isFirst(unit);
      if (found && !isRepeat) this.lower(unit, found);
    }
    if (declares && this.vocabulary.isSound) warnAboutUndeclared(surveys, names, report);
    checkImports(program, names, report);
    return {
      diagnostics: report.diagnosticsOf(sourceOf(program.root).uri),
      checks: statements.flatMap((statement) => this.listed(statement) ?? []),
      systems: this.systems,
    };
  }

  private listed(statement: ast.Statement): LoweredCheck | undefined {
    if (statement.$type === 'BrokenStatement') return describeBroken(statement);
    if (statement.$type !== 'Check' && statement.$type !== 'Spec') return undefined;
    if (statement.$type === 'Spec' && this.sound.get(statement)?.readsState) return undefined;
    return this.lowered.get(statement) ?? describeCheck(statement, this.names);
  }

  private lower(unit: ast.Declaration | ast.Check, found: Survey): void {
    const { report, surroundings } = this;
    const own = 'flags' in unit ? report.attempt(() => optionsOf(unit, report)) : new Map();
    const legacy = found.sound ? this.inherit(found) : undefined;
    if (!own || !legacy || !this.vocabulary.canRead(found.letters.keys())) return;
    surroundings.budget.start(unit);
    if (legacy.subject) warnAboutHiding(legacy.subject, found, report);
    if (unit.$type === 'Log') {
      const file = this.program.logs?.get(unit) ?? { uri: unit.path };
      const subject = report.attempt(() =>
        lowerLog(unit, file, new Expander(surroundings), report),
      );
      if (subject) this.sound.set(unit, { options: [], features: new Map(), subject });
      return;
    }
    if (unit.$type === 'System' || unit.$type === 'Timeline') {
      const subject = report.attempt(() => lowerSubject(unit, surroundings, report));
      if (subject) this.sound.set(unit, { options: [], features: new Map(), subject });
      if (subject?.kind === 'system') this.systems.set(unit.name, subject.system);
      return;
    }
    if (
      unit.$type === 'Check' ||
      (unit.$type === 'Spec' && unit.$container === this.program.root && !legacy.readsState)
    ) {
      const settled = report.attempt(() => this.settled(own, legacy));
      const expander = this.expanderFor(unit, settled, legacy);
      if (isStateClaim(unit)) return settled && this.lowerClaim(unit, expander, legacy);
      const target = legacy.subject?.kind ?? 'formula';
      const declared = (terms: readonly Term[]): Declared[] =>
        settled
          ? this.vocabulary.declaredFor(terms, { check: unit, expander, settled, target })
          : [];
      const expansion = this.attemptFor(unit, () => expand(unit, expander, this.names, declared));
      if (!expansion) return;
      const task =
        settled && this.attemptFor(unit, () => this.taskFor(unit, expansion, settled, legacy));
      this.lowered.set(unit, describeCheck(unit, this.names, task, expansion));
    } else if (!legacy.readsState && (unit.$type !== 'Def' || unit.parameters.length === 0)) {
      if (report.attempt(() => this.trials.tryOut(unit)) === undefined) return;
    }
    const given = [...own.values()].map((option) => ({ option, through: option }));
    this.sound.set(unit, { ...legacy, options: [...given, ...stillOpen(legacy.options, own)] });
  }

  /** An imported duration is not at fault if this check's step does not fit it. */
  private attemptFor<T>(unit: Checked, work: () => T): T | undefined {
    return this.report.attempt(() => {
      try {
        return work();
      } catch (fault) {
        const here = unit.$type === 'Spec' ? sourceOf(unit, 'name') : sourceOf(unit.formula);
        if (!(fault instanceof Fault) || !isAboutStep(fault) || fault.source.uri === here.uri)
          throw fault;
        const related = { ...fault.source, message: 'The duration is written here.' };
        throw new Fault(fault.code, fault.message, here, { related, fix: fault.details.fix });
      }
    });
  }

  private expanderFor(unit: Checked, settled: Settled | undefined, { subject }: Legacy): Expander {
    const { surroundings, report } = this;
    const setting = settled ? settingOf(settled, this.program.root, subject) : { clock: ANY_CLOCK };
    if (unit.$type !== 'Check' || subject?.kind !== 'system')
      return new Expander(surroundings, setting);
    const reader = new SystemReader(unit, subject, surroundings, report);
    return new Expander(surroundings, { ...setting, reader });
  }

  private lowerClaim(unit: StateClaim, expander: Expander, { subject }: Legacy): void {
    const { task, terms = [] } =
      this.report.attempt(() => lowerClaim(unit, subject, expander)) ?? {};
    this.lowered.set(unit, {
      ...describeCheck(unit, this.names, task),
      outline: () => outlineOf(terms),
    });
  }

  /** Absent if the statement uses one that is not sound. */
  private inherit({ uses, features: own, readsState }: Survey): Legacy | undefined {
    const options = new Map<string, Inherited>();
    const features = new Map(own);
    let subject: Subject | undefined;
    for (const [declaration, through] of uses) {
      const legacy = this.sound.get(declaration);
      if (!legacy) return undefined;
      subject ??= legacy.subject;
      readsState ||= legacy.readsState ?? false;
      for (const { option } of legacy.options) {
        if (!options.has(option.word)) options.set(option.word, { option, through });
      }
      for (const feature of legacy.features.keys()) {
        if (!features.has(feature)) features.set(feature, through);
      }
    }
    return { options: [...options.values()], features, subject, readsState };
  }

  private settled(own: Options, { options, subject }: Legacy): Settled | undefined {
    const { defaults, vocabulary } = this;
    if (!defaults || !vocabulary.isSound) return undefined;
    return settle(subject?.kind ?? 'formula', own, options, defaults, vocabulary.hasEvent);
  }

  private taskFor(node: Checked, expansion: Expansion, settled: Settled, legacy: Legacy): Task {
    const { report, surroundings } = this;
    const { expander } = expansion;
    const subject = legacy.subject && subjectIn(expander, legacy.subject, surroundings, report);
    const target = subject?.kind ?? 'formula';
    checkConditions(expander, { target, ...settled }, this.program.root, {
      names: this.names,
      report,
    });
    for (const [feature, place] of [...legacy.features, ...expander.features]) {
      const objection = objectionToFeature(feature, target, settled);
      if (objection) report.add('meaningless-operator', objection, place);
    }
    if (subject && node.$type === 'Check') {
      checkPoints(node.subject ?? node, subject, settled);
      warnAboutLetters(subject, expander, report);
    }
    warnAboutTraps(node, expansion, { ...settled, subject }, { names: this.names, report });
    const task = taskOf(node, expansion, settled, subject);
    const step = tickOf(expander.setting.clock);
    return step === undefined ? task : { ...task, step };
  }
}

function defaultsOf({ statements }: ast.File, report: Report): Options | undefined {
  const [first, ...others] = statements.filter((statement) => statement.$type === 'Default');
  for (const other of others) {
    report.add('duplicate-default', "A file has at most one 'default'.", other);
  }
  const options = first ? optionsOf(first, report) : new Map();
  const isLost = statements.some((one) => one.$type === 'BrokenStatement' && one.maySetDefault);
  return isLost ? undefined : options;
}
