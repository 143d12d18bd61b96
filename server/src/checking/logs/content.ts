// In a file of its own, as the API's types must lead to no package.

/** A log's bytes, a stream of them, or the path of its file. */
export type LogContent =
  Uint8Array | AsyncIterable<Uint8Array | string> | { readonly path: string };
