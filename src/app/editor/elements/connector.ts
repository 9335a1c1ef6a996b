import type { Connector } from '../../../escher/model/design.ts';
import type { EditorKind } from './kind.ts';

export const connector: EditorKind<Connector> = {
  outline: (item) => ({ points: [item] }),
  describe: () => 'Connector',
};
