import './silicon.css';

export { SiliconPicture as Picture } from './SiliconPicture.tsx';
export { SiliconSide as Side } from './SiliconSide.tsx';
export { addCells as openRawFiles } from './store.ts';
