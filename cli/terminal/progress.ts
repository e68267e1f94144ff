import type { Output } from '../../core/kernel.ts';
import { cellText } from '../../core/kernel.ts';
import { widthOf } from '../../sandbox/words.ts';
import { oneLine, type Screen } from './screen.ts';

type Step = Extract<Output, { kind: 'progress' }>;

const BAR_WIDTH = 20;

/** One line that is redrawn on a terminal. Elsewhere, as in a log file, a line for each quarter of the work. */
export class Progress {
  readonly #screen: Screen;
  readonly #quarters = new Map<string, number>();
  #drawn = '';

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  show({ done, total, label }: Step): void {
    const share = total > 0 ? Math.min(1, Math.max(0, done / total)) : 1;
    const text = `${Math.floor(share * 100)}% (${cellText(done)}/${cellText(total)}) ${oneLine(label)}`.trimEnd();
    const quarter = Math.floor(share * 4);
    const isNews = this.#quarters.get(label) !== quarter;
    this.#quarters.set(label, quarter);
    if (!this.#screen.isTerminal) {
      if (isNews) this.#screen.print(text);
      return;
    }
    if (share === 1 && !isNews) return;
    const bar = '█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    // A line that wraps could not be erased.
    const characters = [...`${bar} ${text}`].slice(0, this.#screen.width);
    while (widthOf(characters.join('')) >= this.#screen.width) characters.pop();
    this.hide();
    if (share === 1) this.#screen.print(characters.join(''));
    else this.#draw(characters.join(''));
  }

  /** Prints something above the bar. */
  above(print: () => void): void {
    const drawn = this.#drawn;
    this.hide();
    print();
    if (drawn) this.#draw(drawn);
  }

  hide(): void {
    if (this.#drawn) this.#screen.eraseLine();
    this.#drawn = '';
  }

  #draw(line: string): void {
    this.#screen.write(line);
    this.#drawn = line;
  }
}
