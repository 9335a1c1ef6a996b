import { NONE, type Circuit } from '../../../fpga/circuit.ts';

/**
 * The path of the instance that each block belongs to, from those of the nets; a pad has none. A LUT that mapping made
 * has a net of no instance, and goes with a block that it feeds.
 */
export function blockOwners({ blocks, nets }: Circuit, owners: ReadonlyMap<string, string>): string[] {
  const paths = blocks.map(
    ({ kind, output }) => (kind === 'logic' && output !== NONE && owners.get(nets[output].name)) || '',
  );
  const known = [...paths.keys()].filter((block) => paths[block]);
  for (const block of known) {
    for (const net of blocks[block].inputs) {
      const { driver } = nets[net];
      if (blocks[driver].kind !== 'logic' || paths[driver]) continue;
      paths[driver] = paths[block];
      known.push(driver);
    }
  }
  return paths;
}
