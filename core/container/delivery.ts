/** The parts of Node's sockets, HTTP/2 streams and responses that show how a response ended. A mock may lack most. */
interface Connection {
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  once?(event: 'close', listener: () => void): unknown;
}

interface Http2Stream extends Connection {
  readonly aborted: boolean;
  readonly rstCode?: number;
}

interface NodeResponse {
  readonly writableEnded?: boolean;
  readonly writableFinished: boolean;
  readonly destroyed: boolean;
  readonly stream?: Http2Stream;
  once(event: 'close' | 'finish', listener: () => void): unknown;
}

interface Delivery {
  /** Whether the application has written all of the response. */
  isEnded(): boolean;
  /** Resolves when the response is over, to whether the connection took all of it. */
  delivered: Promise<boolean>;
}

/** Node calls a response finished also when its connection broke, so the connection is asked too. */
export function watchDelivery(request: { socket?: Connection }, response: NodeResponse): Delivery {
  const stream = response.stream?.once ? response.stream : undefined;
  const connection = stream ?? request.socket ?? {};
  const isWhole = (): boolean =>
    response.writableFinished &&
    (stream ? !stream.aborted && !stream.rstCode : !connection.destroyed && !connection.errored);

  const delivered = new Promise<boolean>((resolve) => {
    if (response.destroyed || connection.destroyed) return resolve(false);
    const waiting = waitingOn(connection);
    let wasWhole: boolean | undefined;
    const settle = (): void => {
      waiting.delete(settle);
      resolve(wasWhole ?? isWhole());
    };
    // By `close`, a connection that is not kept alive may be gone after a good response too.
    response.once('finish', () => {
      wasWhole = isWhole();
    });
    response.once('close', settle);
    // A pipelined response that still waits for its turn gets no event of its own.
    waiting.add(settle);
  });
  return { isEnded: () => response.writableEnded ?? response.writableFinished, delivered };
}

const waitingByConnection = new WeakMap<Connection, Set<() => void>>();

/** What to call when the connection closes. They share one listener, because Node warns of more than ten. */
function waitingOn(connection: Connection): Set<() => void> {
  const known = waitingByConnection.get(connection);
  if (known) return known;
  const waiting = new Set<() => void>();
  waitingByConnection.set(connection, waiting);
  connection.once?.('close', () => {
    for (const settle of waiting) settle();
  });
  return waiting;
}
