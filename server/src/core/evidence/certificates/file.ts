// The file of a certificate. Whatever the text, reading it gives data of the declared types, or
// throws a `Flaw` that says where it is wrong.

import { demand, Flaw } from './certificate.js';
import type { Certificate } from './certificate.js';

export const FORMAT = 'itl-certificate';
export const VERSION = 1;

export interface CertificateFile {
  /** The name of the spec or check. */
  readonly check: string;
  readonly proof: Certificate;
}

/** JSON, with one entry of a list on each line. */
export function certificateText({ check, proof }: CertificateFile): string {
  const fields = Object.entries({ format: FORMAT, version: VERSION, check, ...proof });
  const lines = fields.map(([key, value]: [string, unknown]) => {
    if (!Array.isArray(value) || value.length === 0) return `"${key}": ${JSON.stringify(value)}`;
    return `"${key}": [\n${value.map((entry) => `    ${JSON.stringify(entry)}`).join(',\n')}\n  ]`;
  });
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}

export function readCertificate(text: string): CertificateFile {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new Flaw('it is not JSON');
  }
  demand(isRecord(data) && data.format === FORMAT, 'it is not a certificate');
  demand(typeof data.version === 'number', 'it has no version');
  demand(
    data.version === VERSION,
    `it has version ${data.version}, and this program reads ${VERSION}`,
  );
  record({ check: string })(data, '');
  CERTIFICATE(data, '');
  return { check: data.check as string, proof: data as unknown as Certificate };
}

/** Throws unless the value has the shape. `path` says where it lies. */
type Shape = (value: unknown, path: string) => void;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function such(test: (value: unknown) => boolean, what: string): Shape {
  return (value, path) => demand(test(value), `${path.slice(1)} is not ${what}`);
}

function between(least: number, most: number): Shape {
  return such(
    (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    `a whole number from ${least} to ${most}`,
  );
}

/** A list that starts with the shapes in `first`, and goes on with `rest` if that is given. */
function list(rest: Shape | undefined, ...first: Shape[]): Shape {
  return (value, path) => {
    const fits =
      Array.isArray(value) && (rest ? value.length >= first.length : value.length === first.length);
    demand(fits, `${path.slice(1)} is not a list of the right length`);
    value.forEach((entry, index) => (first[index] ?? rest)(entry, `${path}[${index}]`));
  };
}

function record(fields: Readonly<Record<string, Shape>>): Shape {
  return (value, path) => {
    demand(isRecord(value), `${path.slice(1)} is not an object`);
    for (const [key, shape] of Object.entries(fields)) shape(value[key], `${path}.${key}`);
  };
}

function union(tag: string, cases: Readonly<Record<string, Record<string, Shape>>>): Shape {
  const names = Object.keys(cases);
  const tagged = record({
    [tag]: such((name) => names.includes(name as string), `one of ${names.join(', ')}`),
  });
  return (value, path) => {
    tagged(value, path);
    record(cases[(value as Record<string, string>)[tag]])(value, path);
  };
}

const string = such((value) => typeof value === 'string', 'a text');
const boolean = such((value) => typeof value === 'boolean', 'true or false');
const index = between(0, 2 ** 30);
const signed = between(-(2 ** 30), 2 ** 30);
const slot = between(0, 255);
/** One more or less than such a number is still exact. */
const steps = between(-(2 ** 52), 2 ** 52);
const direction = such((value) => value === 1 || value === -1, '1 or -1');
const mention = list(slot, signed);
const clause = list(signed);
const instance = { fact: index, points: list(index), clause };

const CERTIFICATE = union('kind', {
  invariant: {
    bits: list(list(undefined, string, between(0, 53))),
    nodes: list(list(undefined, index, index, index)),
    root: index,
  },
  words: { requirements: list(index), remainders: list(list(undefined, index, index)) },
  refutation: {
    statements: list(
      union('kind', {
        atom: { name: string, arity: slot },
        length: { steps },
        star: { body: mention },
        some: {
          arity: slot,
          range: list(list(list(undefined, slot, slot, boolean))),
          parts: list(mention),
        },
      }),
    ),
    origins: list(union('kind', { witness: { fact: index }, shift: { from: index, steps } })),
    facts: list(
      union('kind', {
        claim: { statement: between(1, 2 ** 30), points: list(index) },
        order: { from: index, to: index, steps },
      }),
    ),
    steps: list(
      union('rule', {
        given: { clause },
        class: { clause },
        order: { clause },
        equal: { clause },
        same: { clause },
        shift: { point: index, clause },
        length: { fact: index, clause },
        some: instance,
        every: instance,
        induction: { fact: index, aims: list(list(undefined, slot, direction)), clause },
        resolve: { from: list(index), clause },
      }),
    ),
  },
});
