// The options of `itl check` that are about logs: `--log NAME=FILE` and `--breaches FILE`.

import { closeSync, existsSync, openSync, realpathSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CheckedFile, Input } from '../checking/checked-file.js';
import { logNamesOf, withLogs } from '../checking/logs/redirect.js';
import type { Redirection } from '../checking/logs/redirect.js';
import { BREACHES_HEADER, breachLinesOf } from '../checking/logs/report.js';
import { messageOf } from '../checking/requests.js';
import { listed } from '../core/kit/wording.js';
import { Failure, UsageError } from './command.js';
import { load } from './load.js';
import type { NamedFile } from './paths.js';

const BATCH = 5000;

export class LogOptions {
  private readonly redirections = new Map<string, Redirection>();

  constructor(
    assignments: readonly string[] = [],
    private readonly breaches?: string,
  ) {
    for (const assignment of assignments) {
      const [, name, file] = /^([^=]+)=(.+)$/s.exec(assignment) ?? [];
      if (!name) throw new UsageError(`--log needs NAME=FILE, not "${assignment}"`);
      if (this.redirections.has(name)) throw new UsageError(`--log gives ${name} twice`);
      this.redirections.set(name.normalize('NFC'), {
        uri: pathToFileURL(resolve(file)).href,
        file,
      });
    }
  }

  /** With `--log` all are loaded first, since after a slip in a name the wrong file would be read. */
  async *inputsOf(files: Iterable<NamedFile>): AsyncGenerator<Input> {
    const waiting: Input[] = [];
    for (const file of files) {
      const input = this.applied(await load(file));
      if (this.redirections.size === 0) yield input;
      else waiting.push(input);
    }
    const known = new Set(waiting.flatMap(logNamesOf));
    const stranger = [...this.redirections.keys()].find((name) => !known.has(name));
    const hasErrors = waiting.some(
      ({ checks }) => checks.length === 0 || checks.some(({ task }) => !task),
    );
    if (stranger !== undefined && (known.size > 0 || !hasErrors)) {
      const logs = known.size > 0 ? `; there are checks on ${listed([...known])}` : '';
      throw new Failure(`--log names ${stranger}, but no check is on a log of that name${logs}`);
    }
    yield* waiting;
  }

  private applied(given: Input): Input {
    const input = withLogs(given, this.redirections, this.breaches !== undefined);
    const uris = input.checks.flatMap(({ task }) => (task?.kind === 'log' ? [task.log.uri] : []));
    const { breaches } = this;
    if (breaches !== undefined && existsSync(breaches)) {
      const paths = [input.uri, ...uris].map((uri) => fileURLToPath(uri)).filter(existsSync);
      if (paths.some((path) => realpathSync(path) === realpathSync(breaches))) {
        throw new Failure(`--breaches would overwrite ${breaches}, which is an input`);
      }
    }
    return input;
  }

  write(files: readonly CheckedFile[]): void {
    if (this.breaches === undefined) return;
    try {
      const file = openSync(this.breaches, 'w');
      const lines = [BREACHES_HEADER];
      const flush = (): void =>
        writeFileSync(
          file,
          lines
            .splice(0)
            .map((line) => `${line}\n`)
            .join(''),
        );
      for (const checked of files.flatMap(({ checks }) => checks)) {
        for (const line of breachLinesOf(checked)) if (lines.push(line) === BATCH) flush();
      }
      flush();
      closeSync(file);
    } catch (error) {
      throw new Failure(`cannot write ${this.breaches}: ${messageOf(error)}`);
    }
  }
}
