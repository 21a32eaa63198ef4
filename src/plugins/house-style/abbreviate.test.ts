import { expect, test } from 'vitest';
import { abbreviate } from './abbreviate.ts';

test('only the first use in prose is explained, and the meaning stays text', () => {
  const html = '<p title="TLS"><code>TLS</code> &amp; mTLS <!-- TLS --> a < b, TLS, TLS</p>';
  expect(abbreviate(html, { TLS: '"Secure" <b>', amp: 'no' })).toBe(
    '<p title="TLS"><code>TLS</code> &amp; mTLS <!-- TLS --> a < b, <abbr title="&quot;Secure&quot; &lt;b&gt;">TLS</abbr>, TLS</p>',
  );
});
