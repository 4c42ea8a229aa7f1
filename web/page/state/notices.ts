import { signal } from "@preact/signals";

export interface Notice {
  /** A newer notice replaces an older one on the same topic. */
  topic: string;
  text: string;
  /** A problem stays until it is dismissed; other notices fade. */
  problem?: boolean;
}

const fadeAfter = 6000;

export const notices = signal<Notice[]>([]);

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  notices.value = [...notices.peek(), notice];
  if (!notice.problem) setTimeout(() => notices.peek().includes(notice) && dismiss(notice.topic), fadeAfter);
}

export function dismiss(topic: string): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}
