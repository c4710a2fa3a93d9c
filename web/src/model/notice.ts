// The one passing message at the foot of the page.
import { signal } from '@preact/signals';

export interface Notice {
  message: string;
  undo?: () => void;
}

export const notice = signal<Notice | undefined>(undefined);

export function notify(message: string, undo?: () => void): void {
  notice.value = { message, undo };
}

export function undoNotice(): void {
  const undo = notice.peek()?.undo;
  notice.value = undefined;
  undo?.();
}
