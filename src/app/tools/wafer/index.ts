import './wafer.css';

export { openFiles } from './inputs.ts';
export { WaferPicture as Picture } from './WaferPicture.tsx';
export { WaferSide as Side } from './WaferSide.tsx';
