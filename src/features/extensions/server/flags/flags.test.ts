import { describe, expect, it } from 'vitest';
import { catalogOf } from '../../../../../tests/support/catalogs.ts';
import { Published } from '../../../../lib/catalog/published.ts';
import { BUILT_IN_FLAGS, flagsForPath } from './definitions.ts';
import { flagProblems, flagsInForce } from './flags-in-force.ts';
import { withFlags } from './with-flags.ts';

const definitions = [
  ...BUILT_IN_FLAGS,
  { name: 'enableComets', label: 'Comets', description: '', default: false },
];
const ENTRIES = { 'a.md': '---\ntitle: A\n---\n', '../journal/b.md': '---\ntitle: B\n---\n' };

/** The site after the flags file has had each of these texts. */
function after(...texts) {
  const catalog = texts.reduce(
    (before, text) => catalogOf({ 'data/flags.json': text }, before),
    catalogOf(ENTRIES),
  );
  const all = flagsInForce(catalog, definitions);
  return {
    catalog,
    flags: Object.fromEntries(all.map(({ name, enabled }) => [name, enabled])),
    problems: flagProblems(catalog, all),
    titles: new Published(catalog, 0).reachable.map(({ title }) => title).sort(),
  };
}

describe('reading', () => {
  it('gives the defaults for an empty file', () => {
    expect(after(' \n')).toMatchObject({
      flags: { enableContentLab: true, enableComets: false },
      problems: [],
    });
  });

  it('reads other spellings, comments, trailing commas and flags of your own', () => {
    expect(
      after('{ // ours\n "enable_content_lab": "off", "EnableComets": 1, "enableBuildSwarm": true, }'),
    ).toMatchObject({
      flags: { enableContentLab: false, enableComets: true, enableBuildSwarm: true },
      problems: [],
    });
  });

  it('reports a bad value and a misspelt name, and keeps the rest', () => {
    expect(
      after('{ "enableContentLab": "maybe", "enableComet": true, "enableVoiceCheck": false }'),
    ).toMatchObject({
      flags: { enableContentLab: false, enableVoiceCheck: false, enableComets: false },
      problems: [
        expect.stringContaining('true or false'),
        expect.stringContaining('Did you mean enableComets?'),
      ],
    });
  });

  it.each(['false,,', 'flase', ''])('switches nothing back on when the file breaks at %j', (value) => {
    const { flags, problems } = after(`{ "enableVoiceCheck": true,\n"enable_content_lab": ${value}`);
    expect(flags).toMatchObject({ enableContentLab: false, enableVoiceCheck: true, enableComets: false });
    expect(problems).toEqual([expect.stringContaining('Line 2')]);
  });
});

describe('a hidden collection', () => {
  const HIDING = '{ "diary": { "enabled": false, "collections": ["journal"] } }';
  const SLIPS = [
    HIDING.slice(0, -1),
    HIDING.replace('"journal"', '"journal'),
    HIDING.replace('false', 'flase'),
    HIDING.replace('enabled', 'enabeld'),
    HIDING.replace('collections', 'colections'),
    HIDING.replace('journal', 'jounral'),
    HIDING.replace('["journal"]', '"/Journal/"'),
    HIDING.replace(/}$/, ', "diary": true }'),
    HIDING.replace(']', '], "collections": []'),
  ];

  it('is back once its flag is on or gone', () => {
    expect(after(HIDING).titles).toEqual(['A']);
    for (const text of [HIDING.replace('false', 'true'), '{}', null])
      expect(after(HIDING, text).titles).toEqual(['A', 'B']);
  });

  it.each([...SLIPS, '', '<<<<<<< HEAD', '[]'])('stays hidden when the file becomes %j', (text) => {
    expect(after(HIDING, text).titles).toEqual(['A']);
    expect(after(HIDING, text, `${text} `).titles).toEqual(['A']);
  });

  it.each(SLIPS)('is hidden, with a warning, when there is only %j to go by', (text) => {
    expect(after(text)).toMatchObject({ titles: ['A'], problems: [expect.any(String)] });
  });

  it('stays public when the file breaks while its flag is on', () => {
    const on = HIDING.replace('false', 'true');
    expect(after(on, on.slice(0, -1))).toMatchObject({ titles: ['A', 'B'], flags: { diary: true } });
  });
});

describe('changing', () => {
  const change = (text, name, fields) => withFlags(text, new Map([[name, fields]]));

  it.each([
    '{\r\n\t// until March\r\n\t"enable-content-lab" :  true, "other": 1.0\r\n}',
    '{ "enableContentLab": { "Enabled": true, /* ours */ "links": "/lab/" } }',
  ])('changes only the value, under the spelling that the file uses', (text) => {
    expect(change(text, 'enableContentLab', { enabled: false })).toBe(text.replace('true', 'false'));
  });

  it('starts a file, gives a flag something to hide, and removes it', () => {
    const plain = change('', 'shop', { enabled: true, label: '', links: [] });
    expect(plain).toBe('{\n  "shop": true\n}\n');
    const hiding = change(plain, 'shop', { links: ['/shop/'] });
    expect(hiding).toBe('{\n  "shop": {\n    "enabled": true,\n    "links": ["/shop/"]\n  }\n}\n');
    expect(JSON.parse(change(hiding, 'shop', null))).toEqual({});
  });

  it.each([
    ['{ broken', /cannot be read/],
    ['{ "enableComets": false, "enableComets": false }', /twice/],
    ['{ "enableComets": { "link": "/a/" } }', /none of/],
  ])('refuses to change %s', (text, message) => {
    expect(() => change(text, 'enableComets', { enabled: true })).toThrow(message);
  });
});

it('guards a route and what lies below it, but not a name that merely starts alike', () => {
  const guards = (path) => flagsForPath(definitions, path).map(({ name }) => name);
  expect(guards('/admin/content-lab/')).toEqual(['enableContentLab']);
  expect(guards('/api/admin/voice-check/run')).toEqual(['enableVoiceCheck']);
  expect(guards('/api/admin/content-generator')).toEqual([]);
});
