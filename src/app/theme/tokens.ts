import { PRINT_INKS, type Hex, type Inks } from '../../common/colour.ts';

/** Every colour of the page and its canvases. In CSS, `accentSoft` is `var(--accent-soft)`. */
export interface Tokens extends Inks {
  /** Behind the panes. */
  page: Hex;
  /** Bars, lists, dialogs and menus. */
  panel: Hex;
  /** Between panes and round controls. */
  line: Hex;
  /** Text on an `accent` fill. */
  onAccent: Hex;
  /** Behind what is selected, wrong or doubtful. */
  accentSoft: Hex;
  dangerSoft: Hex;
  warningSoft: Hex;
  /** The dots of a drawing's grid. */
  grid: Hex;
  wire: Hex;
  /** A net or an instance that is lit. */
  glow: Hex;
  /** The fill and outline of a basic cell, and of a composite one. */
  basic: Hex;
  basicLine: Hex;
  composite: Hex;
  compositeLine: Hex;
  /** A basic cell too small for an outline. */
  basicFar: Hex;
}

export type ThemeName = 'light' | 'dark';

export const TOKENS: Record<ThemeName, Tokens> = {
  light: {
    ...PRINT_INKS,
    muted: '#5a6478',
    accent: '#1f5bd0',
    good: '#0a7352',
    warning: '#9a5006',
    danger: '#bf2d1b',
    page: '#f6f7f9',
    panel: '#fbfbfc',
    line: '#dfe3e9',
    onAccent: '#ffffff',
    accentSoft: '#e6eefc',
    dangerSoft: '#fdecea',
    warningSoft: '#fdf3e1',
    grid: '#ccd2db',
    wire: '#465166',
    glow: '#e0480f',
    basic: '#ffe7b8',
    basicLine: '#a86a0c',
    basicFar: '#ee9a12',
    composite: '#e8f0fd',
    compositeLine: '#4a74c4',
  },
  dark: {
    paper: '#10141b',
    surface: '#222835',
    solid: '#3c4659',
    faint: '#2e3646',
    muted: '#9aa5b8',
    ink: '#e7ebf2',
    accent: '#7fb0ff',
    good: '#4fd1a1',
    warning: '#f2b45a',
    danger: '#ff8c7d',
    page: '#0d1016',
    panel: '#171c25',
    line: '#2b3342',
    onAccent: '#0b1526',
    accentSoft: '#1d2d4a',
    dangerSoft: '#3b1d1c',
    warningSoft: '#362a14',
    grid: '#323b4c',
    wire: '#aab5c8',
    glow: '#ff9a52',
    basic: '#4d3a17',
    basicLine: '#e8b254',
    basicFar: '#ffc457',
    composite: '#1a2740',
    compositeLine: '#6f9be8',
  },
};

export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";
