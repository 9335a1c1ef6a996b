import { InputError } from '../../common/errors.ts';

type Migration = (stored: unknown) => unknown;

/** Entry i takes a stored design from version i + 1 to the next. Each version has its fixtures in e2e/fixtures. */
const MIGRATIONS: Migration[] = [];

export const DESIGN_VERSION = MIGRATIONS.length + 1;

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
