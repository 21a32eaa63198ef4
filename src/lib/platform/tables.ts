/** Tables that the site can fill again from its files, so a backup leaves them out. */
export const DERIVED_TABLES = [
  'files',
  'blobs',
  'search',
  'search_spelling',
  'builds',
  'pages',
  'change_log',
  'page_writes',
  'plugin_failures',
];

/**
 * By table, the statements that make it and its indexes as the migrations leave them today. A migration that alters a
 * derived table must change its definition too, and tests/integration/desk.test.ts fails until it does.
 */
export type TableDefinitions = Record<string, string[]>;
