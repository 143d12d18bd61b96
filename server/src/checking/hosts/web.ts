// The host in a browser: web workers, which share memory only if the page is isolated, and no disk.

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { EmptyFileSystem } from 'langium';
import type { Host, WorkerListener } from '../host.js';
import { internalError } from '../requests.js';
import type { Death, Order } from './web-messages.js';

/** All workers of a tab share one heap of 4 GB in Chromium. */
const MEGABYTES = 3_000;

/** `starter` leads to whoever carries out `Order`s. */
export function webHost(starter: MessagePort): Host {
  const listeners = new Map<number, WorkerListener>();
  const order = (given: Order, ...ports: MessagePort[]): void => starter.postMessage(given, ports);
  let count = 0;
  starter.onmessage = ({ data: { id, message } }: MessageEvent<Death>) =>
    listeners.get(id)?.died(internalError(message ?? 'the worker could not be loaded'));
  return {
    cores: navigator.hardwareConcurrency || 1,
    megabytes: MEGABYTES,
    sharesMemory: typeof SharedArrayBuffer !== 'undefined',
    fileSystem: EmptyFileSystem,
    digest: (text) => bytesToHex(sha256(new TextEncoder().encode(text))),
    absolutePath: (path) => path,
    setBackgroundTimeout: (callback, milliseconds) => setTimeout(callback, milliseconds),
    startWorker({ flags }, listener) {
      const id = ++count;
      const { port1: own, port2: port } = new MessageChannel();
      listeners.set(id, listener);
      own.onmessage = ({ data }) => listener.received(data);
      order({ kind: 'start', id, port, flags }, port);
      return {
        send: (message) => own.postMessage(message),
        terminate() {
          listeners.delete(id);
          own.close();
          order({ kind: 'end', id });
        },
      };
    },
  };
}
