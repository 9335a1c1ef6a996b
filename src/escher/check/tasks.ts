import { checkDesign } from './check.ts';

export const tasks = { check: checkDesign };
