// The files that ship with the product. They have URIs of their own, and lie on no disk.

import type { AstNode, URI } from 'langium';
import { STD_ITL } from './itl.js';
import { STD } from './std.js';

export const LIBRARY_SCHEME = 'itl-library';

/** By the path that imports each. */
export const LIBRARY: ReadonlyMap<string, string> = new Map([
  ['std', STD],
  ['std/itl', STD_ITL],
]);

export function libraryUri(path: string): string {
  return `${LIBRARY_SCHEME}:/${path}.itl`;
}

/** The path that imports the file, if it is one of the library. */
export function libraryPathOf(uri: Pick<URI, 'scheme' | 'path'> | undefined): string | undefined {
  const path = uri?.scheme === LIBRARY_SCHEME ? uri.path.slice(1, -'.itl'.length) : '';
  return LIBRARY.has(path) ? path : undefined;
}

export function isInLibrary(node: AstNode): boolean {
  while (node.$container) node = node.$container;
  return libraryPathOf(node.$document?.uri) !== undefined;
}

/** The first file of the library that has a def with this name and number of parameters. */
export function libraryWith(name: string, arity: number): string | undefined {
  for (const [path, text] of LIBRARY) {
    for (const [, found, parameters] of text.matchAll(/^def (\w+)(?:\((.*?)\))? =/gm)) {
      if (found === name && (parameters?.split(',').length ?? 0) === arity) return path;
    }
  }
  return undefined;
}
