import { create } from 'zustand';
import { InputError } from '../../common/errors.ts';
import type { Tone } from './display.tsx';

export interface Toast {
  message: string;
  tone?: Tone;
  action?: { label: string; run(): void };
}

const SHOWN_MS = 6000;
const MOST_SHOWN = 3;

export const useToasts = create<readonly Toast[]>(() => []);

export function dismissToast(gone: Toast): void {
  useToasts.setState((toasts) => toasts.filter((one) => one !== gone), true);
}

/** A passing message. One of danger stays until it is dismissed. */
export function toast(message: string, options: Omit<Toast, 'message'> = {}): void {
  const added = { message, ...options };
  useToasts.setState((toasts) => [...toasts.filter((one) => one.message !== message), added].slice(-MOST_SHOWN), true);
  if (added.tone !== 'danger') setTimeout(() => dismissToast(added), SHOWN_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Tells the user of a failure. Anything but an InputError is a bug, and goes to the console too. */
export function showError(error: unknown): void {
  if (error instanceof InputError) return toast(error.message, { tone: 'danger' });
  console.error(error);
  toast(`Something went wrong: ${messageOf(error)}`, { tone: 'danger' });
}
