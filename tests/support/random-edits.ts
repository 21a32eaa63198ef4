import { createHash } from 'node:crypto';
import { post } from './site.ts';

export const SETTINGS = {
  plain: { 'data/site.json': '{ "url": "https://example.com", "theme": "paper" }' },
  elaborate: {
    'data/site.json': '{ "url": "https://example.com", "languages": ["fr"] }',
    'data/collections.json': '{ "posts": { "permalink": "/:year/:title/", "formerly": ["/old/:title/"] } }',
  },
};

/** A site of `size` posts, and changes to it that look like a writer's, and like a careless one's. */
export function randomEdits(seed, size) {
  let drawn = 0;
  const below = (most) => createHash('sha1').update(`${seed} ${drawn++}`).digest().readUInt32BE() % most;
  const pick = (items) => items[below(items.length)];
  const rarely = (value, oneIn = 6) => (below(oneIn) === 0 ? value : undefined);
  const number = () => below(size + 8);
  const link = () =>
    pick([`[a](p${number()}.md)`, `[[p${number()}]]`, `[[Title ${number()}]]`, `[a](/was/${below(9)}/)`]);
  const name = () =>
    pick([...Array(6).fill('posts/p#'), 'posts/p#.fr', 'posts/p#/index', 'journal/p#', 'pages/p#']).replace(
      '#',
      number(),
    );
  const KEYS = {
    title: () => `Title ${number()}`,
    date: () => `${2020 + below(3)}-0${1 + below(9)}-1${below(10)}`,
    tags: () =>
      [rarely('common', 2), rarely(`Tag ${below(4)}`, 2), rarely(`tag ${below(9)}`)].filter(Boolean),
    draft: () => rarely(true),
    unlisted: () => rarely(true, 12),
    author: () => rarely(pick(['Ann', 'Bob', 'Ann, Cy']), 2),
    series: () => rarely(pick(['One', 'Two'])),
    aliases: () => rarely([pick([`/was/${below(9)}/`, `/posts/p${number()}/`])]),
    translationKey: () => rarely(`key${below(4)}`, 10),
  };
  const entries = new Map();
  const pathOf = (one) => `src/content/${one}.md`;

  function write(one, { keys, body }) {
    entries.set(one, { keys, body });
    const given = Object.entries(keys).filter(([, value]) => value !== undefined);
    return { [pathOf(one)]: post(Object.fromEntries(given), body) };
  }
  const invent = () => ({
    keys: Object.fromEntries(Object.entries(KEYS).map(([key, make]) => [key, make()])),
    body: `Text ${below(999)}. ${rarely(link(), 2) ?? ''}`,
  });
  const existing = () => pick([...entries.keys()]);
  const remove = (one) => (entries.delete(one), { [pathOf(one)]: null });
  const amend = (one, keys) =>
    write(one, { ...entries.get(one), keys: { ...entries.get(one).keys, ...keys } });

  const CHANGES = [
    () => write(name(), invent()),
    (one) => amend(one, { draft: entries.get(one).keys.draft ? undefined : true }),
    (one) => amend(one, { tags: KEYS.tags() }),
    (one, key = pick(Object.keys(KEYS))) => amend(one, { [key]: KEYS[key]() }),
    (one, entry = entries.get(one)) => ({ ...remove(one), ...write(name(), entry) }),
    remove,
  ];
  const first = Array.from({ length: size }, (_, at) => write(at % 8 ? `posts/p${at}` : name(), invent()));
  return { files: Object.assign({}, ...first), next: () => pick(CHANGES)(existing()) };
}
