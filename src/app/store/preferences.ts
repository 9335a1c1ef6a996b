/** Small settings of this browser. Where storage is shut they last only for the visit, which needs no message. */
export function readPreference(name: string): string | undefined {
  try {
    return localStorage.getItem(`escher.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`escher.${name}`, value);
  } catch {
    // See above.
  }
}
