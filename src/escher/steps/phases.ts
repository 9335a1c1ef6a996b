/** What a step can do, with its title. */
export const PHASES = {
  drawing: 'The drawing',
  groups: 'Groups expand',
  buses: 'Buses split',
  grow: 'Subcells grow',
  jogs: 'Jogs straighten',
  compact: 'The layout compacts',
};
