import { create } from 'zustand';
import { DEFAULT_OPTIONS, type ExportOptions } from '../../escher/export/options.ts';
import { readPreference, writePreference } from '../store/preferences.ts';

/** Whatever in `stored` has the type that its default has, and the defaults for the rest. */
function merged<T extends object>(defaults: T, stored: unknown): T {
  const entries = Object.entries(defaults).map(([key, fallback]: [string, unknown]) => {
    const value = (stored as Record<string, unknown> | null | undefined)?.[key];
    if (typeof fallback === 'object') return [key, merged(fallback as object, value)];
    return [key, typeof value === typeof fallback ? value : fallback];
  });
  return Object.fromEntries(entries) as T;
}

function storedOptions(): ExportOptions {
  try {
    return merged(DEFAULT_OPTIONS, JSON.parse(readPreference('export') ?? '{}'));
  } catch {
    return DEFAULT_OPTIONS;
  }
}

/** The word width is the simulator's too, so that what is exported is what was seen. */
export const useExportOptions = create<ExportOptions>(storedOptions);

export function setExportOptions(change: Partial<ExportOptions>): void {
  useExportOptions.setState(change);
  writePreference('export', JSON.stringify(useExportOptions.getState()));
}
