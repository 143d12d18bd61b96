// What the protocol demands of a server before `initialize` and after `shutdown`: it answers each
// request with an error, and drops each notification but `exit`.

import { ErrorCodes, Message, ResponseError } from 'vscode-languageserver';
import type { Connection, ConnectionOptions } from 'vscode-languageserver';

/** A request that is out of turn goes on under this name, as only a handler can answer it. */
const REFUSED = 'itl/outOfTurn';

const REFUSALS = {
  new: [ErrorCodes.ServerNotInitialized, 'The server is not initialized yet.'],
  serving: [ErrorCodes.InvalidRequest, 'The server is initialized already.'],
  ended: [ErrorCodes.InvalidRequest, 'The server has shut down.'],
} as const;

export function withLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let stage: keyof typeof REFUSALS = 'new';
  const handleMessage = (message: Message, next: (message: Message) => void): void => {
    if (Message.isNotification(message)) {
      if (stage === 'serving' || message.method === 'exit') next(message);
      return;
    }
    if (!Message.isRequest(message)) return next(message);
    const { method } = message;
    const refused = { ...message, method: REFUSED, params: {} };
    if (stage !== (method === 'initialize' ? 'new' : 'serving')) return next(refused);
    stage = method === 'shutdown' ? 'ended' : 'serving';
    next(message);
  };
  const connection = connect({ messageStrategy: { handleMessage } });
  connection.onRequest(REFUSED, () => new ResponseError(REFUSALS[stage][0], REFUSALS[stage][1]));
  return connection;
}
