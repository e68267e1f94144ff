import { type ReadonlySignal, signal } from '@preact/signals-core';

export interface Notice {
  text: string;
  tone?: 'warning' | 'error';
  action?: { label: string; perform(): void };
  /** A later notice on the same topic replaces this one. */
  topic?: string;
}

/** What happened to the person's scripts. Each stays until it is dismissed or newer ones push it out. */
export interface Notices {
  shown: ReadonlySignal<readonly Notice[]>;
  notify(notice: Notice): void;
  dismiss(noticeOrTopic: Notice | string): void;
}

const MAX_NOTICES = 3;

export function createNotices(): Notices {
  const shown = signal<readonly Notice[]>([]);

  function dismiss(noticeOrTopic: Notice | string): void {
    shown.value = shown.peek().filter((notice) => notice !== noticeOrTopic && notice.topic !== noticeOrTopic);
  }

  function notify(notice: Notice): void {
    if (notice.topic) dismiss(notice.topic);
    shown.value = [...shown.peek(), notice].slice(-MAX_NOTICES);
  }

  return { shown, notify, dismiss };
}
