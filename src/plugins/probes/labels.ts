/** The built-in probes. */
export const PROBE_LABELS = {
  'broken-links': 'Broken links',
  'outside-links': 'Outside links',
  'missing-images': 'Missing images',
  'missing-alt': 'Missing alt text',
  secrets: 'Secrets',
};

export type ProbeName = keyof typeof PROBE_LABELS;
