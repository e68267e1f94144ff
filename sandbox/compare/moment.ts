import type { Entry } from './entries.ts';

/** How far a run's writes have come. Two reads see the same data only at the same moment. */
export class Moment {
  begun = 0;
  #ended = 0;

  get now(): string {
    return `${this.begun}/${this.#ended}`;
  }

  begin({ role }: Pick<Entry, 'role'>): void {
    if (role === 'write') this.begun++;
  }

  end({ role }: Pick<Entry, 'role'>): void {
    if (role === 'write') this.#ended++;
  }
}
