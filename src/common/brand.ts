declare const tag: unique symbol;

/**
 * A value that is not to be mixed up with others of its shape. The tag is optional and exists only in types: a plain
 * value fits any brand, but one brand does not fit another.
 */
export type Branded<T, Tag extends string> = T & { readonly [tag]?: Tag };
