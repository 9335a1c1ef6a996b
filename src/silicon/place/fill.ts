import type { Floorplan, Placed } from '../model/floorplan.ts';
import type { Library } from '../model/library.ts';
import { tapSites } from './plan.ts';

/** The taps, and fill for every site that is left, so that the wells and rails run unbroken. */
export function tapsAndFill(gates: readonly Placed[], plan: Floorplan, { tap, fills }: Library): Placed[] {
  const rows = Array.from({ length: plan.rows }, (_, row) =>
    tapSites(plan, row).map((site): Placed => ({ macro: tap, row, site, mirrored: false })),
  );
  const added = rows.flat();
  for (const gate of gates) rows[gate.row].push(gate);
  rows.forEach((taken, row) => {
    let site = 0;
    for (const next of [...taken.sort((a, b) => a.site - b.site), undefined]) {
      const end = next?.site ?? plan.sites;
      while (site < end) {
        const macro = fills.findLast(({ sites }) => site + sites <= end)!;
        added.push({ macro, row, site, mirrored: false });
        site += macro.sites;
      }
      site += next?.macro.sites ?? 0;
    }
  });
  return added;
}
