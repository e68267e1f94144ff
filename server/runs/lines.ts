import { randomBytes } from 'node:crypto';
import type { User } from '../../core/kernel.ts';
import { serveSandbox } from '../../sandbox/channel.ts';
import { MB, type Sandbox } from '../../sandbox/run.ts';
import type { Access } from '../access/access.ts';
import type { ServerLimits } from '../access/limits.ts';
import { HttpError } from '../http/exchange.ts';
import { clientOptions } from './client-run.ts';
import { type Exchange, Line } from './line.ts';
import type { Seats } from './seats.ts';

/** Lines stay for the grace after their run, so that a repeated first request does not start it again. */
const MOST_ENDED = 10_000;

interface Parts {
  sandbox: Sandbox;
  access: Access;
  seats: Seats;
  limits: ServerLimits;
}

const gone = (): HttpError => new HttpError(404, 'gone', 'The server no longer has this run.');

/** The lines of this process. Each is found by its user and its id, so nobody else can reach it. */
export class Lines {
  readonly instance = randomBytes(9).toString('base64url');
  readonly #parts: Parts;
  readonly #lines = new Map<string, Line>();
  /** The keys of those whose seat is free, oldest first. */
  readonly #ended = new Set<string>();
  /** Until then, a line that is not here may have been. */
  #forgetfulUntil = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async exchange(user: User, id: string, exchange: Exchange): Promise<Uint8Array> {
    const key = keyOf(user, id);
    if (!this.#lines.has(key)) {
      const isStart = id.startsWith(`${this.instance}.`) && exchange.sent === 0 && exchange.received === 0;
      if (!isStart || (exchange.number > 1 && Date.now() < this.#forgetfulUntil)) throw gone();
      await this.#parts.access.require(user, 'write');
    }
    const line = this.#lines.get(key) ?? this.#open(user, key);
    const bytes = line.isCut ? undefined : await line.exchange(exchange);
    if (!bytes || line.isCut) throw gone();
    return bytes;
  }

  hangUp(user: User, id: string): void {
    this.#lines.get(keyOf(user, id))?.cut();
  }

  close(): void {
    for (const key of this.#lines.keys()) this.#forget(key);
  }

  #open(user: User, key: string): Line {
    const { sandbox, seats, limits } = this.#parts;
    const seat = seats.take(user, () => this.#noteEnded(key));
    // A log is sent as JSON, and perhaps twice.
    const maxBacklog = 8 * Math.max(limits.outputMb, 1) * MB;
    const line = new Line({ seat, graceMs: limits.graceMs, maxBacklog, onExpired: () => this.#forget(key) });
    this.#lines.set(key, line);
    serveSandbox(line, {
      run: (script, asked = {}) => line.run(() => sandbox.run(script, clientOptions(asked, seat, line, limits))),
    });
    return line;
  }

  #noteEnded(key: string): void {
    if (this.#lines.has(key)) this.#ended.add(key);
    if (this.#ended.size <= MOST_ENDED) return;
    this.#forgetfulUntil = Date.now() + this.#parts.limits.graceMs;
    this.#forget(this.#ended.values().next().value as string);
  }

  #forget(key: string): void {
    const line = this.#lines.get(key);
    this.#lines.delete(key);
    this.#ended.delete(key);
    line?.dispose();
  }
}

const keyOf = (user: User, id: string): string => `${id}/${user.id}`;
