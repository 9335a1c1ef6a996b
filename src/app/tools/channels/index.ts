import { reanalyse } from './store.ts';

export { ChannelsPicture as Picture } from './ChannelsPicture.tsx';
export { ChannelsSide as Side } from './ChannelsSide.tsx';
export { openFiles } from './inputs.ts';

reanalyse();
