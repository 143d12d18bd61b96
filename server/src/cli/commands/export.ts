// `itl export`: its options. The work is in ../run-export.ts, which other commands do not load.

import { EXPORT_FORMATS, isExportFormat } from '../../core/export/formats.js';
import type { ExportFormat } from '../../core/export/formats.js';
import { listed } from '../../core/kit/wording.js';
import { countOf, readArguments, UsageError } from '../command.js';
import type { Arguments, Command } from '../command.js';

const OPTIONS = {
  to: { type: 'string' },
  check: { type: 'string' },
  points: { type: 'string' },
  out: { type: 'string', short: 'o' },
} as const;

const FORMAT_LINES = Object.entries(EXPORT_FORMATS).map(
  ([name, { tools }]) => `      ${name.padEnd(16)}for ${tools}`,
);

const HELP = `Usage: itl export --to FORMAT [OPTIONS] FILE|-

Writes a spec or check for another solver, so that its verdict can be confirmed there. A comment at
the top says what each answer means, and which answers carry over.

  --to FORMAT         one of:
${FORMAT_LINES.join('\n')}
  --check NAME        the spec or check, by its name or its line (default: all)
  --points N          for dimacs, the most points that a model may have (default 8)
  --out FILE|FOLDER   where to write (default: standard output); several checks need a folder

Exit status: 2 on an error or if nothing could be exported, else 1 if the format cannot express some
of the checks, else 0.
`;

function formatOf({ options }: Arguments): ExportFormat {
  const name = options.get('to');
  if (name !== undefined && isExportFormat(name)) return name;
  const formats = listed(Object.keys(EXPORT_FORMATS), 'or');
  throw new UsageError(
    name === undefined ? `itl export needs --to ${formats}` : `--to is ${formats}, not "${name}"`,
  );
}

export const exportCommand: Command = {
  summary: 'Writes a check for another solver: TPTP, SMT-LIB, MONA or DIMACS',
  help: HELP,
  async run(args) {
    const given = readArguments(args, OPTIONS);
    const { options, operands } = given;
    const format = formatOf(given);
    const points = countOf(given, 'points');
    if (points !== undefined && format !== 'dimacs') {
      throw new UsageError('--points goes only with --to dimacs');
    }
    if (operands.length !== 1) {
      throw new UsageError('itl export needs one file, or - for standard input');
    }
    const { runExport } = await import('../run-export.js');
    const settings = { format, points, check: options.get('check'), out: options.get('out') };
    return runExport(operands[0], settings);
  },
};
