import { EXAMPLES } from '../../../thermal/examples.ts';
import { openExample } from './inputs.ts';

export { openFiles } from './inputs.ts';
export { ThermalPicture as Picture } from './ThermalPicture.tsx';
export { ThermalSide as Side } from './ThermalSide.tsx';

void openExample(EXAMPLES[0]);
