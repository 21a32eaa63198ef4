import { messageOf } from '../../lib/document/message-of.ts';
import type { Tone } from './Notice.tsx';
import { createSharedState } from './shared-state.ts';

export interface ToastOptions {
  level?: Exclude<Tone, 'neutral'>;
  title: string;
  message?: string;
  /** Makes the title a link. */
  href?: string;
  action?: { label: string; onClick: () => void };
}

const MOST_SHOWN = 4;
let lastId = 0;

export type ShownToast = ToastOptions & { id: number; shownAt: number };

export const toasts = createSharedState<ShownToast[]>([]);

/** An error stays until it is dismissed; the others leave by themselves. Returns what `dismissToast` takes. */
export function toast(options: ToastOptions): number {
  const others = toasts
    .get()
    .filter(({ title, message }) => title !== options.title || message !== options.message);
  toasts.set([...others, { ...options, id: ++lastId, shownAt: Date.now() }].slice(-MOST_SHOWN));
  return lastId;
}

export function toastError(title: string, error: unknown): void {
  toast({ level: 'error', title, message: messageOf(error) });
}

export function dismissToast(id: number): void {
  toasts.set(toasts.get().filter((shown) => shown.id !== id));
}

export { messageOf };
