import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { extract } from 'tar';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findChromium, LOOPBACK_ONLY } from '../../../scripts/check/chromium.ts';
import { PROJECT } from '../../../scripts/ops/folders.ts';
import { runProgram } from '../../../scripts/ops/run-program.ts';
import { walk } from '../../../scripts/ops/walk.ts';
import { signIn } from '../../support/sign-in.ts';
import { ADMIN_TOKEN, callApi, writeFiles } from '../../support/site.ts';

// The machine's own Node, which may be as old as 20, rather than the project's.
const PATH = process.env.PATH.split(delimiter).filter((entry) => !entry.includes('node_modules'));
const inherited = Object.entries(process.env).filter(
  ([name]) =>
    !/^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|NODE_ENV|VITEST|(DEV|PROD|MODE|SSR|BASE_URL)$)/.test(
      name,
    ),
);
const env = {
  ...Object.fromEntries(inherited),
  PATH: PATH.join(delimiter),
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
};

export const run = (cwd, file, ...args) => runProgram(file, args, { cwd, env });
/** What a program that has to fail prints. */
export async function failureOf(cwd, file, ...args) {
  const lines = [];
  await expect(runProgram(file, args, { cwd, env, log: (line) => lines.push(line) })).rejects.toThrow(
    'exited with 1',
  );
  return lines.join('\n');
}
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
export const filesOf = (folder) => walk(folder, (name) => ['.git', 'node_modules'].includes(name));

export const { version } = readJson(PROJECT, 'package.json');
export const tracked = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
  cwd: PROJECT,
  encoding: 'utf8',
})
  .split('\0')
  .filter((path) => path && existsSync(join(PROJECT, path)));

export function unpack(file, folder) {
  mkdirSync(folder, { recursive: true });
  extract({ file, cwd: folder, strip: 1, sync: true });
}

/** Packs a copy of the project with npm, in a temporary `home`, for the tests of one file. */
export function usePackage() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'orrery-package-')));
  const [source, unpacked] = [join(home, 'source'), join(home, 'unpacked')];
  const tarball = join(source, `orrery-${version}.tgz`);
  let browser;
  beforeAll(async () => {
    for (const path of tracked) cpSync(join(PROJECT, path), join(source, path));
    symlinkSync(join(PROJECT, 'node_modules'), join(source, 'node_modules'), 'junction');
    writeFiles(source, { '.prod.vars': 'A=1', '.dev.vars': 'A=1', 'src/data/content-index.json': '{}' });
    await run(source, 'npm', 'pack', '--silent');
    unpack(tarball, unpacked);
    browser = await chromium.launch({ executablePath: findChromium(), args: [LOOPBACK_ONLY] });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(home, { recursive: true, force: true });
  });
  return {
    home,
    source,
    unpacked,
    tarball,
    /** The packed command, which needs none of its dependencies. */
    orrery: (...args) => run(home, 'node', join(unpacked, 'scripts/orrery.mjs'), ...args),
    /** A page in a browser of its own. A script error or a breach of the CSP fails the test. */
    async open(server, path, role) {
      const context = await browser.newContext({ baseURL: server.url });
      const errors = [];
      context.on('weberror', (event) => errors.push(String(event.error())));
      context.on(
        'console',
        (line) => /Content Security Policy/.test(line.text()) && errors.push(line.text()),
      );
      onTestFinished(() => context.close().then(() => expect(errors).toEqual([])));
      if (role)
        await signIn(server, context, {
          role,
          name: `A new ${role}`,
          view: role === 'demo' ? null : 'source',
        });
      const page = await context.newPage();
      page.setDefaultTimeout(90_000);
      await page.goto(path);
      return page;
    },
  };
}

/** Does what `npm ci` would, in a tenth of the time: links each package that the lock file names, and no other. */
export function install(site) {
  const lock = readJson(site, 'package-lock.json');
  const { resolved } = lock.packages['node_modules/orrery'];
  unpack(join(site, resolved.slice('file:'.length)), join(site, 'node_modules/orrery'));
  for (const folder of Object.keys(lock.packages).filter((path) => path && existsSync(join(PROJECT, path)))) {
    for (const path of walk(PROJECT, (name) => name === 'node_modules', `${folder}/`)) {
      mkdirSync(dirname(join(site, path)), { recursive: true });
      try {
        linkSync(join(PROJECT, path), join(site, path));
      } catch {
        // The temporary folder is on another disk.
        copyFileSync(join(PROJECT, path), join(site, path));
      }
    }
  }
  writeFileSync(join(site, 'node_modules/.package-lock.json'), JSON.stringify(lock));
}

/** Runs `npm start` or `npm run dev` in a site, until `close`. */
export async function serve(site, script) {
  const child = spawn('npm', ['run', script], { cwd: site, env: { ...env, PORT: '0', ADMIN_TOKEN } });
  const ended = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  await new Promise((done) => {
    child.stdout.on('data', () => output.includes('Orrery is serving') && done());
    child.on('close', done);
  });
  const url = /Orrery is serving (\S+)\//.exec(output)?.[1];
  if (!url) throw new Error(output);
  const server = {
    url,
    fetch: (path, init) => fetch(url + path, { redirect: 'manual', ...init }),
    text: async (path) => (await fetch(url + path)).text(),
    api: (...args) => callApi(server, ...args),
    close: () => (child.kill(), ended),
  };
  return server;
}
