// Keeps V8's compiled code beside a bundle, which saves parsing it at every start. V8 checks only
// the length of the source, so a cache begins with the bundle that it was made from. No package has
// one: the program makes them at its first start, if it may write to its folder.

import { accessSync, constants, existsSync, readFileSync, renameSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Program = (require: NodeJS.Require, filename: string, dirname: string) => void;
type V8 = Pick<typeof import('node:v8'), 'setFlagsFromString'>;

function wrapped(source: Buffer): string {
  return `(function (require, __filename, __dirname) {${source.toString()}\n})`;
}

function cacheOf(bundle: string): string {
  return `${bundle}.${process.platform}-${process.arch}-${process.versions.v8}.cache`;
}

function cachedCode(bundle: string, source: Buffer): Buffer | undefined {
  if (!existsSync(cacheOf(bundle))) return undefined;
  const cache = readFileSync(cacheOf(bundle));
  const fits = cache.length > source.length && source.equals(cache.subarray(0, source.length));
  return fits ? cache.subarray(source.length) : undefined;
}

/** V8 compiles a function only when it is first called, unless it is told otherwise. */
export function writeCache(bundle: string, v8: V8): void {
  const source = readFileSync(bundle);
  v8.setFlagsFromString('--no-lazy');
  const script = new Script(wrapped(source), { filename: bundle });
  v8.setFlagsFromString('--lazy');
  const draft = `${bundle}.${process.pid}.cache`;
  writeFileSync(draft, Buffer.concat([source, script.createCachedData()]));
  renameSync(draft, cacheOf(bundle));
}

/**
 * This function is itself bundled, as the program that users start. If its bundle has no cache, it
 * writes those of `toCache`. Only a program that has no threads yet may change V8's flags for that.
 */
export function loadBundle(
  folder: string,
  name: string,
  toCache: readonly string[],
  require: NodeJS.Require,
): void {
  const filename = join(folder, name);
  const source = readFileSync(filename);
  const cachedData = cachedCode(filename, source);
  try {
    for (const bundle of cachedData ? [] : toCache) {
      accessSync(folder, constants.W_OK);
      writeCache(join(folder, bundle), require('node:v8') as V8);
    }
  } catch {
    // It only starts more slowly.
  }
  const script = new Script(wrapped(source), { filename, cachedData });
  (script.runInThisContext() as Program)(require, filename, folder);
}
