// Apart from link.ts, so that a visit without a link does not load the compressor.

export function fieldsOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, ''));
}

export function isDesignLink(fragment: string): boolean {
  return fieldsOf(fragment).has('design');
}

export function isEmbedLink(fragment: string): boolean {
  return fieldsOf(fragment).has('embed');
}
