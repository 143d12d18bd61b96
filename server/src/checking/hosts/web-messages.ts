// In a browser the server cannot start workers, so it orders them from whoever started it.

export type Order =
  /** The worker is to get `port`, on which it talks to the server. */
  | {
      readonly kind: 'start';
      readonly id: number;
      readonly port: MessagePort;
      readonly flags?: Int32Array;
    }
  | { readonly kind: 'end'; readonly id: number };

/** To the server, when a worker fails outside any request. */
export interface Death {
  readonly id: number;
  readonly message?: string;
}

/** A worker's first message, which also carries its port. */
export interface WorkerStart {
  readonly flags?: Int32Array;
  readonly wasmBinary: Uint8Array<ArrayBuffer>;
}
