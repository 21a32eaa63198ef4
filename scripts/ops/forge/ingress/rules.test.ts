import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { findRule, insertRule, removeRule } from './rules.ts';

const RULE = {
  hostname: 'git.example.com',
  service: 'http://nas:3000',
  originRequest: { access: { audTag: ['1e5'] } },
};
const YAML =
  '# Home\ntunnel:   home\ningress:\n    -   hostname: a.example.com  # photos\n        service: "http://a"\n\n    # Last\n    - service: http_status:404\nloglevel: info';
const ingress = [{ hostname: 'a.example.com', service: 'http://a' }, { service: 'http_status:404' }];

const folder = mkdtempSync(join(tmpdir(), 'orrery-ingress-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function insertInto(content, name = 'config.yml') {
  const place = { file: join(folder, name) };
  writeFileSync(place.file, content);
  await insertRule(undefined, place, RULE);
  return place;
}

it.each([
  ['YAML', YAML],
  ['CRLF and a mark', `\ufeff${YAML.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${YAML}`, 'utf16le')],
  ['only a catch-all', 'ingress:\n- service: http_status:404\n'],
  ['JSON', JSON.stringify({ ingress, 'warp-routing': {} }, null, 2), 'config.json'],
])('adds a rule to %s and takes it out again, byte for byte', async (_, content, name = undefined) => {
  const place = await insertInto(content, name);
  expect(await findRule(undefined, place, RULE.hostname)).toEqual(RULE);
  await removeRule(undefined, place, RULE.hostname, RULE.service);
  expect(readFileSync(place.file)).toEqual(Buffer.from(content));
});

it('keeps a comment with the catch-all', async () => {
  expect(readFileSync((await insertInto(YAML)).file, 'utf8')).toMatch(/"1e5"\n {4}# Last\n {4}- service/);
});

it.each([
  ['tunnel: home\n'],
  ['# Empty\n'],
  [''],
  ['ingress:\n'],
  ['ingress: []'],
  ['ingress: [{ service: hello_world }]'],
  ['{}', 'a.json'],
])('adds a rule, and a catch-all if need be, to %j', async (content, name = undefined) => {
  expect(await findRule(undefined, await insertInto(content, name), RULE.hostname)).toEqual(RULE);
});

it.each([
  ['url: http://localhost:8080\n', '--url'],
  ['ingress:\n- hostname: a.example.com\n  service: http://a\n', 'The last ingress rule'],
  ['rules: &rules\n- service: hello_world\ningress: *rules\n', ''],
])('leaves %j as it is', async (content, cause) => {
  await expect(insertInto(content)).rejects.toThrow(new RegExp(`config.yml.*${cause}`));
  expect(readFileSync(join(folder, 'config.yml'), 'utf8')).toBe(content);
});
