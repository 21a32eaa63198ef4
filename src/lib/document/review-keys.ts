/** The front matter that a review writes. */
export const REVIEW_KEYS = [
  'reviewed',
  'needsWork',
  'reviewNotes',
  'reviewedBy',
  'reviewedById',
  'reviewedAt',
] as const;
