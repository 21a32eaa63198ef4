import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { tokenOf } from '../../../../../tests/support/gitea/state.ts';
import { POST, useGitea } from '../../../../../tests/support/gitea/use-gitea.ts';
import { toBytes } from '../../../../../tests/support/bytes.ts';
import { createGiteaClient } from './client.ts';
import { verifyWebhook } from '../hosted/webhook.ts';

const failureOf = (call) =>
  call.then(
    () => ({}),
    (error) => error,
  );

describe.each(['1.25', '1.22'])('on %s', (version) => {
  test.each([
    ['bad_token', 'GITEA_TOKEN', { token: 'revoked' }, {}],
    ['repo_not_found', 'GITEA_REPO', { repo: 'other' }, {}],
    ['repo_not_found', 'GITEA_OWNER', { owner: 'other' }, {}],
    ['branch_not_found', 'GITEA_BRANCH', { branch: 'release/1' }, {}],
    ['repo_moved', 'acme/blog', {}, { renamedTo: 'blog' }],
    ['blocked_by_access', 'Set CF_ACCESS_CLIENT_ID', {}, { access: 'redirect' }],
    [
      'blocked_by_access',
      'expired',
      { access: { clientId: 'old', clientSecret: 'old' } },
      { access: 'forbidden' },
    ],
  ])(
    '%s is never taken for a missing file, and its message has "%s"',
    async (code, advice, settings, conditions) => {
      const { gitea, connect } = await useGitea({ version });
      gitea.set(conditions);
      const adapter = connect(settings);
      const three = Array(3).fill({ path: POST, sha: gitea.tree()[POST] });
      const calls = [
        adapter.list('**'),
        adapter.read(POST),
        adapter.exists(POST),
        // Versions are read by their ids, which need no branch.
        ...(code === 'branch_not_found' ? [] : [adapter.readMany(three)]),
        adapter.history(POST),
        adapter.delete(POST),
      ];
      for (const error of await Promise.all(calls.map(failureOf))) {
        expect(error).toMatchObject({ kind: 'access', code, message: expect.stringContaining(advice) });
      }
      expect(gitea.requests.filter(({ path }) => /cdn-cgi|blog/.test(path))).toEqual([]);
    },
  );

  test.each([
    ['token_scope', { token: tokenOf('read-scope') }, {}],
    ['no_permission', { token: tokenOf('viewer') }, {}],
    ['branch_protected', {}, { protectedBranch: true }],
    ['repo_read_only', {}, { archived: true }],
  ])('a write refused as %s is not repeated', async (code, settings, conditions) => {
    const { gitea, connect } = await useGitea({ version });
    gitea.set(conditions);
    await expect(connect(settings).write(POST, toBytes('two'))).rejects.toMatchObject({
      kind: 'access',
      code,
    });
    expect(gitea.requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
  });
});

test.each([
  ['reset', 'gitea_down'],
  ['bad-gateway', 'gitea_down'],
  ['hang', 'timeout'],
])('the outage %s is reported as %s', async (outage, code) => {
  const { gitea, adapter } = await useGitea();
  gitea.set({ outage });
  const options = outage === 'hang' ? { timeout: 50 } : {};
  for (const error of await Promise.all(
    [adapter.list('**', options), adapter.delete(POST, options)].map(failureOf),
  )) {
    expect(error).toMatchObject({
      code,
      recoverable: true,
      source: 'gitea',
      message: expect.stringContaining('tunnel'),
    });
  }
});

test('the service token opens Access, and a pasted address or token is tidied', async () => {
  const { gitea, connect } = await useGitea({ access: 'redirect' });
  for (const url of [`${gitea.url}/`, `${gitea.url}/api/v1/`]) {
    expect(await connect({ url, token: `${gitea.token('writer')}\n` }).exists(POST)).toBe(true);
  }
});

describe('the client', () => {
  const connection = {
    url: 'https://git.example.com/sub',
    owner: 'acme',
    repo: 'site',
    token: 'secret-token',
  };
  const answering = (response) =>
    createGiteaClient({ ...connection, fetch: async () => response }).json('hooks');

  test.each([
    ['not_gitea', new Response('<!doctype html>')],
    ['gitea_redirect', Response.redirect('https://elsewhere.example.com/?key=secret-token', 308)],
    ['blocked_by_access', Response.json({ message: 'Forbidden.', ray_id: '1' }, { status: 403 })],
    ['blocked_by_access', Response.json({ error: 'invalid_token' }, { status: 401 })],
    ['too_large', new Response('<h1>413</h1>', { status: 413 })],
    ['rate_limited', new Response(null, { status: 429 })],
    ['gitea_down', new Response('error code: 1033', { status: 530 })],
  ])("reads another server's answer as %s", async (code, response) => {
    const error = await failureOf(answering(response));
    expect(error.code).toBe(code);
    expect(error.message).not.toContain('secret-token');
  });

  test.each([
    { url: 'git.example.com' },
    { url: 'https://a:secret-token@git.example.com' },
    { token: 'secret-token\nb' },
    { token: '' },
  ])('refuses the setting %j without quoting it', (setting) =>
    expect(() => createGiteaClient({ ...connection, ...setting })).toThrow(/^GITEA_(?!.*secret-token)/),
  );
});

test('a webhook is accepted only with the signature of its very bytes', async () => {
  const sign = (secret) => createHmac('sha256', secret).update('{"é":1}').digest('hex');
  expect(await verifyWebhook(toBytes('{"é":1}'), sign('key'), 'key')).toBe(true);
  const refused = [
    ['{"é":2}', sign('key'), 'key'],
    ['{"é":1}', sign('other'), 'key'],
    ['{"é":1}', sign('key').slice(2), 'key'],
    ['{"é":1}', null, 'key'],
    ['{"é":1}', sign(''), ''],
  ];
  for (const given of refused) expect(await verifyWebhook(...given)).toBe(false);
});
