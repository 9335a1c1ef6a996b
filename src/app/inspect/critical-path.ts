import type { Layout } from '../../escher/layout/layout.ts';

/** A path's flat nets as an overlay's `lit`. */
export function litPath({ top }: Layout, path: readonly number[]): Uint8Array {
  const lit = new Uint8Array(top.portNets + top.innerNets);
  for (const net of path) lit[net] = 2;
  return lit;
}
