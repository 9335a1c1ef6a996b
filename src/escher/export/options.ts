import { DEFAULT_WORD_WIDTH } from '../simulate/value.ts';
import { DEFAULT_RULES, type DesignRules } from './gds/rules.ts';

export interface ExportOptions {
  /** Bits in a word, in BLIF and as Verilog's default. */
  wordWidth: number;
  rules: DesignRules;
  /** Pixels along the longer side. */
  pngSize: number;
}

export const DEFAULT_OPTIONS: ExportOptions = { wordWidth: DEFAULT_WORD_WIDTH, rules: DEFAULT_RULES, pngSize: 2400 };

export const PNG_SIZES = { min: 100, max: 8000 };
