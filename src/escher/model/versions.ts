import { InputError } from '../../common/errors.ts';
import type { Design } from './design.ts';
import { asVersion1, fromVersion1 } from './version-1.ts';

type Migration = (stored: unknown) => unknown;

/** Entry i takes a stored design from version i + 1 to the next. Each version has its fixtures in e2e/fixtures. */
const MIGRATIONS: Migration[] = [fromVersion1];

export const DESIGN_VERSION = MIGRATIONS.length + 1;

/** A design in the oldest version that holds all of it, so that as many readers as possible can open it. */
export function oldestForm(design: Design): { version: number; stored: object } {
  const stored = asVersion1(design);
  return stored ? { version: 1, stored } : { version: DESIGN_VERSION, stored: design };
}

/** Brings a stored design, as yet unchecked, to the current version. */
export function migrated(stored: unknown, version: unknown): unknown {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError('"version" must be a whole number, 1 or more');
  }
  if (version > DESIGN_VERSION) {
    throw new InputError(
      `this design has format version ${version}, from a newer Escher; this one reads up to version ${DESIGN_VERSION}`,
    );
  }
  return MIGRATIONS.slice(version - 1).reduce((design, migrate) => migrate(design), stored);
}
