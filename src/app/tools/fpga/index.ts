export { FpgaPicture as Picture } from './FpgaPicture.tsx';
export { FpgaSide as Side } from './FpgaSide.tsx';
export { openFiles, setInput } from './inputs.ts';
