import { expect, test } from 'vitest';
import { isAllowed } from './allowed-fetch.ts';

test.each([
  ['https://api.example.org/a', true],
  ['https://a.b.example.net/', true],
  ['https://example.net/', false],
  ['https://badexample.net/', false],
  ['https://api.example.org:8443/', false],
  ['https://api.example.org.example.com/', false],
  ['https://api.example.org@example.com/', false],
  ['ftp://api.example.org/', false],
])('with api.example.org and *.example.net allowed, %s is %s', (url, expected) => {
  expect(isAllowed(new URL(url), ['api.example.org', '*.example.net'])).toBe(expected);
});
