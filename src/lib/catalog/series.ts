import { textsAt } from '../document/fields.ts';
import { nameSlug } from '../document/name-slug.ts';
import type { Catalog } from './catalog.ts';
import type { Entry } from './entry.ts';

/** The series that an entry says it is a part of. */
export const seriesNames = (entry: Entry, catalog: Catalog) => textsAt(catalog.file(entry)?.fields, 'series');

export const seriesSlugs = (entry: Entry, catalog: Catalog) => seriesNames(entry, catalog).map(nameSlug);
