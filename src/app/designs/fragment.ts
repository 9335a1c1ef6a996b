// Apart from link.ts, so that a visit without a link does not load the compressor.

/** A `!` in front tells screen readers that a link leads to a page of the app, not to a place in this one. */
export function fieldsOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#!?/, ''));
}

export function isDesignLink(fragment: string): boolean {
  return fieldsOf(fragment).has('design');
}

/** The panels that an embedded page offers, or undefined if the link is no embed. */
export function embeddedPanels(fragment: string): string[] | undefined {
  return fieldsOf(fragment).get('embed')?.split(',').filter(Boolean);
}
