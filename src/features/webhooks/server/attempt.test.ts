import { afterAll, expect, test } from 'vitest';
import { isSignedBy, startReceiver } from '../../../../tests/support/webhook-receiver.ts';
import { attempt, pauseAfter } from './attempt.ts';
import { newSecret } from './signature.ts';

const receiver = await startReceiver();
afterAll(() => receiver.close());

const secrets = [newSecret(), newSecret()];

function answered(...answer) {
  receiver.answers['/hook'] = answer;
  return attempt({ id: 'msg_1', body: '{"title":"Café 😀"}' }, { url: `${receiver.url}/hook`, secrets });
}

test('each secret signs the id, the time and the very bytes that are sent', async () => {
  expect(await answered(200)).toMatchObject({ delivered: true, result: 'HTTP 200' });
  const call = receiver.calls.at(-1);
  expect([...secrets, newSecret()].map((secret) => isSignedBy(call, secret))).toEqual([true, true, false]);
  expect(call.headers['webhook-timestamp']).toMatch(/^\d{10}$/);
});

test('a redirect is a failure, and is not followed', async () => {
  expect(await answered(308, { location: '/elsewhere' })).toMatchObject({ delivered: false, status: 308 });
  expect(receiver.calls.at(-1).path).toBe('/hook');
});

test.each([
  [503, '120', 120_000],
  [503, '99999999', 86_400_000],
  [503, 'Fri, 01 Jan 2100 00:00:00 GMT', 86_400_000],
  [429, 'soon', 5000],
  [500, '', undefined],
])('HTTP %i with Retry-After "%s" rests for %s', async (status, after, rest) => {
  expect((await answered(status, { 'retry-after': after })).rest).toBe(rest);
});

test('pauses grow, give way to a longer rest, and end after ten attempts', () => {
  const pauses = Array.from({ length: 9 }, (_, at) => pauseAfter(at + 1));
  expect(pauses).toEqual(pauses.toSorted((a, b) => a - b));
  expect([pauseAfter(1, 60_000), pauseAfter(10)]).toEqual([60_000, undefined]);
});
