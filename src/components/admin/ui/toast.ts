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

export const toasts = createSharedState<(ToastOptions & { id: number })[]>([]);

/** An error stays until it is dismissed; the others leave by themselves. */
export function toast(options: ToastOptions): void {
  const others = toasts
    .get()
    .filter(({ title, message }) => title !== options.title || message !== options.message);
  toasts.set([...others, { ...options, id: ++lastId }].slice(-MOST_SHOWN));
}

export function toastError(title: string, error: unknown): void {
  toast({ level: 'error', title, message: messageOf(error) });
}

export function dismissToast(id: number): void {
  toasts.set(toasts.get().filter((shown) => shown.id !== id));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
