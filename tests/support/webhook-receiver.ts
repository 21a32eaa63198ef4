import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** Whether a call is signed with this secret, as https://www.standardwebhooks.com has a receiver check it. */
export function isSignedBy({ headers, body }, secret) {
  const signed = [headers['webhook-id'], headers['webhook-timestamp'], body].join('.');
  const expected = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64')).update(signed);
  return headers['webhook-signature'].split(' ').includes(`v1,${expected.digest('base64')}`);
}

/** Keeps each call. It answers 204, unless `answers` has `[status, headers]` for the path. */
export async function startReceiver() {
  const [calls, answers] = [[], {}];
  const server = createServer(async (request, response) => {
    const { url: path, headers } = request;
    const body = await text(request);
    calls.push({ path, headers, body, ...JSON.parse(body) });
    response.writeHead(...(answers[path] ?? [204])).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    calls,
    answers,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
