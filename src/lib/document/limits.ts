const KB = 1024;
const MB = 1024 * KB;

export const LIMITS = {
  document: { bytes: 1.5 * MB, label: '1.5 MB' },
  frontmatter: { bytes: 64 * KB, label: '64 kB' },
  image: { bytes: 10 * MB, label: '10 MB' },
} as const;

/** Entries that one commit may change. */
export const MAX_BULK = 200;
export const MAX_NESTING = 100;
export const TOO_DEEP = `it nests deeper than the limit of ${MAX_NESTING} levels`;
export const FRONTMATTER_TOO_LARGE = `The front matter is over the limit of ${LIMITS.frontmatter.label}.`;
