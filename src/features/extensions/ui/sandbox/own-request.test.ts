import { expect, test } from 'vitest';
import { ownRequest, pageOfSite } from './own-request.ts';

const allowed = (url) => ownRequest({ id: 'words', address: 'plugins/words' }, url, 'https://site.test');

test("a frame may ask for its plugin's routes, and for its plugin's commands alone", () => {
  expect(allowed('/api/admin/plugins/words')).toBe('/api/admin/plugins/words');
  expect(allowed('/api/admin/plugins/words/recent?n=3')).toBe('/api/admin/plugins/words/recent?n=3');
  expect(allowed('/api/admin/commands?plugin=probes&plugin=')).toBe('/api/admin/commands?plugin=words');
  expect(allowed('/api/admin/commands/runs?id=a')).toBe('/api/admin/commands/runs?id=a&plugin=words');
});

test.each([
  '/api/admin/content-index',
  '/api/admin/plugins',
  '/api/admin/plugins/words-too',
  '/api/admin/plugins/words/../../users',
  '/api/admin/plugins/words/%2e%2e/%2e%2e/users',
  '/api/admin/plugins/words/..%2f..%2fusers',
  '//other.test/api/admin/plugins/words',
  'https://',
])('it may not ask for %s', (url) => expect(allowed(url)).toBeUndefined());

test("a frame's link is followed unasked only to a page of the site", () => {
  const pageOf = (href) => pageOfSite(href, 'https://example.com/admin');
  expect(pageOf('/posts/a/')).toBe('https://example.com/posts/a/');
  for (const href of ['//example.org/', 'javascript:0', '/admin/../api/admin/backup', 'http://'])
    expect(pageOf(href)).toBeUndefined();
});
