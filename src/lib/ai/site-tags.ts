import { getCatalog } from '../content-api.ts';
import { rankTags } from '../prose/match-tags.ts';

/** Every tag in use, drafts included, the commonest first. */
export const siteTags = () => rankTags(getCatalog().entries.flatMap(({ tags }) => tags));
