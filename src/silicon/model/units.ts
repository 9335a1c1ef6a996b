/** Nanometres as micrometres with three decimals, as LEF wants them. */
export function microns(nanometres: number): string {
  return (nanometres / 1000).toFixed(3);
}
