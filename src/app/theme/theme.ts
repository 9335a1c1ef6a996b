import { create } from 'zustand';
import { readPreference, writePreference } from '../store/preferences.ts';
import { FONT_FAMILY, TOKENS, type ThemeName, type Tokens } from './tokens.ts';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function wantedTheme(): ThemeName {
  const chosen = readPreference('theme');
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemDark.matches ? 'dark' : 'light';
}

export const useTheme = create<{ name: ThemeName; tokens: Tokens }>(() => ({ name: 'light', tokens: TOKENS.light }));

/** The colours for a canvas. The object changes whenever the canvas should be painted again. */
export function useTokens(): Tokens {
  return useTheme((theme) => theme.tokens);
}

function applyTheme(name: ThemeName): void {
  const { style, dataset } = document.documentElement;
  for (const [token, colour] of Object.entries(TOKENS[name])) {
    style.setProperty(`--${token.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`, colour);
  }
  style.colorScheme = dataset.theme = name;
  useTheme.setState({ name, tokens: { ...TOKENS[name] } });
}

export function toggleTheme(): void {
  const name = useTheme.getState().name === 'dark' ? 'light' : 'dark';
  writePreference('theme', name);
  applyTheme(name);
}

export function startTheme(): void {
  applyTheme(wantedTheme());
  systemDark.addEventListener('change', () => applyTheme(wantedTheme()));
  // A canvas keeps the fallback font until it is painted again.
  const repaint = (): void => applyTheme(useTheme.getState().name);
  document.fonts.load(`12px ${FONT_FAMILY}`).then(repaint, repaint);
}
