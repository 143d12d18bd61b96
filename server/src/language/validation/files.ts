// The checks that concern whole files: syntax errors, imports, and names declared twice.

import { UriUtils } from 'langium';
import { isDeclaration } from '../generated/ast.js';
import type { File, Import, Statement } from '../generated/ast.js';
import { filesFrom, importsOf } from '../imports.js';
import type { Program } from '../imports.js';
import { isInLibrary } from '../library/index.js';
import type { Names } from '../names.js';
import type { Report } from '../report.js';
import type { SyntaxFault } from '../syntax/parser.js';
import { quoted, sourceOf } from '../text.js';
import { reportDuplicates } from './duplicates.js';

export function checkFile(file: File, program: Program, report: Report): void {
  const { uri } = sourceOf(file);
  for (const fault of (file.$document?.parseResult.parserErrors ?? []) as SyntaxFault[]) {
    if (file !== program.root && !concernsImporters(fault.statement)) continue;
    const { code, message, range, replacement } = fault;
    report.add(code, message, { uri, range }, { replacement });
  }
  reportDuplicates(file.statements.filter(isDeclaration), report);
  for (const statement of importsOf(file)) {
    const target = program.targets.get(statement);
    if (target && '$type' in target) continue;
    const { code, message } = target ?? { code: 'missing-import', message: 'This is not loaded.' };
    report.add(code, message, sourceOf(statement, 'path'));
  }
}

/** An import brings in neither checks nor options, so their errors do not matter to it. */
function concernsImporters(statement: Statement): boolean {
  if (statement.$type !== 'BrokenStatement') return true;
  const { keyword, declares, mayImport } = statement;
  return (keyword !== 'check' && keyword !== 'default') || declares.length > 0 || mayImport;
}

/** Reports, on the imports of the main file, all that is wrong behind them. Call it last. */
export function checkImports(program: Program, names: Names, report: Report): void {
  for (const statement of importsOf(program.root)) {
    const target = program.targets.get(statement);
    if (!target || !('$type' in target)) continue;
    const files = filesFrom(target, program);
    if (files.has(program.root) || hasCircle(files, program)) {
      const message = `Importing ${quoted(statement.path)} leads to a file that imports itself.`;
      report.add('circular-import', message, sourceOf(statement, 'path'));
    }
    files.delete(program.root);
    reportClashes(statement, files, names, report);
    reportFirstError(statement, files, report);
  }
}

function hasCircle(files: ReadonlySet<File>, { targets }: Program): boolean {
  const importers = new Map<unknown, number>();
  for (const statement of [...files].flatMap(importsOf)) {
    const target = targets.get(statement);
    importers.set(target, (importers.get(target) ?? 0) + 1);
  }
  const freed = [...files].filter((file) => !importers.has(file));
  for (const file of freed) {
    for (const target of importsOf(file).map((statement) => targets.get(statement))) {
      importers.set(target, (importers.get(target) ?? 0) - 1);
      if (target && '$type' in target && importers.get(target) === 0) freed.push(target);
    }
  }
  return freed.length < files.size;
}

function reportClashes(statement: Import, files: Set<File>, names: Names, report: Report): void {
  const { declarations } = names.scopeOf(statement);
  for (const imported of [...files].flatMap((file) => file.statements.filter(isDeclaration))) {
    const other = declarations.get(imported.name);
    if (!other || other.$container === imported.$container || isInLibrary(imported)) continue;
    const related = { ...sourceOf(imported, 'name'), message: 'It is declared here.' };
    const isOwn = other.$container === statement.$container;
    const message = `The name ${quoted(imported.name)} is declared both in ${fileNameOf(imported.$container)} and in ${isOwn ? 'this file' : fileNameOf(other.$container)}.`;
    const place = isOwn ? sourceOf(other, 'name') : sourceOf(statement, 'path');
    report.add('duplicate-name', message, place, { related });
  }
}

function reportFirstError(statement: Import, files: Set<File>, report: Report): void {
  for (const file of files) {
    const { uri } = sourceOf(file);
    const error = report.diagnosticsOf(uri).find(({ severity }) => severity === 1);
    if (!error) continue;
    const { range, message: cause } = error;
    const message = `${fileNameOf(file)} has an error on line ${range.start.line + 1}: ${cause}`;
    const related = { uri, range, message: cause };
    report.add('error-in-import', message, sourceOf(statement, 'path'), { related });
    return;
  }
}

function fileNameOf(file: File): string {
  return quoted(file.$document ? UriUtils.basename(file.$document.uri) : '');
}
