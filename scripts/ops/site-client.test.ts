import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { connectSite } from './site-client.ts';

it('passes Access with a service token, and says so when it has none', async () => {
  const server = createServer(({ headers }, response) => {
    if (headers['cf-access-client-secret'] === 'secret') response.end(JSON.stringify(headers.authorization));
    else response.writeHead(302, { location: '/cdn-cgi/access/login' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const values = { ORRERY_URL: `http://127.0.0.1:${server.address().port}`, ADMIN_TOKEN: 'token' };
  const call = (more) => connectSite({ values: { ...values, ...more } }).call('/api/admin/status');

  await expect(call()).rejects.toThrow(/Access blocked.*ORRERY_ACCESS_CLIENT_ID/);
  expect(await call({ ORRERY_ACCESS_CLIENT_ID: 'id', ORRERY_ACCESS_CLIENT_SECRET: 'secret' })).toBe(
    'Bearer token',
  );
});
