import './dcvs.css';
import { EXAMPLES } from './inputs.ts';

export { DcvsPicture as Picture } from './DcvsPicture.tsx';
export { DcvsSide as Side } from './DcvsSide.tsx';
export { openFiles } from './inputs.ts';

EXAMPLES[0].open();
