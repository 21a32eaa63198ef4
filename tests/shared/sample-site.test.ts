import { expect, onTestFinished, test } from 'vitest';
import { startSite } from '../support/site.ts';

// Not part of `npm test`: a site's owner replaces the samples.
test('the sample site fills every collection, has no problem, and links only to pages that it serves', async () => {
  const site = await startSite({ sample: true });
  onTestFinished(() => site.close());
  const { entries, problems } = (await site.api('content-index')).body;
  expect(problems).toEqual([]);
  expect(new Set(entries.map(({ collection }) => collection)).size).toBe(6);

  const seen = new Set(['/']);
  for (const path of seen) {
    const response = await site.fetch(path, { redirect: 'follow' });
    expect(response.status, path).toBe(200);
    for (const [, link] of (await response.text()).matchAll(/ (?:href|src)="(\/[^"#]*)/g)) seen.add(link);
  }
  expect([...seen]).toEqual(
    expect.arrayContaining(entries.filter(({ draft }) => !draft).map(({ url }) => url)),
  );
});
