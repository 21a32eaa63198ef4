import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { CliError } from '../io/exit.ts';
import { readInputText } from '../io/read-input.ts';
import { git } from '../ops/git.ts';
import { writeWhole } from '../ops/write-whole.ts';

const SETTING = 'ORRERY_PLUGIN_PRIVATE_KEY';

const defaultFile = () =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'orrery/plugin-key.pem');

function parseKey(text: string, source: string): KeyObject {
  try {
    const key = createPrivateKey(text.trim().replaceAll('\\n', '\n'));
    if (key.asymmetricKeyType === 'ed25519') return key;
  } catch {
    // OpenSSL's own words would not say what is wanted.
  }
  throw new CliError(
    `${source} is not an Ed25519 private key in PEM with no passphrase, as "openssl genpkey -algorithm ed25519" makes.`,
    'not_configured',
  );
}

const nearest = (path: string): string => (existsSync(path) ? path : nearest(dirname(path)));

async function checkPlace(given: string, plugin: string): Promise<void> {
  const file = join(realpathSync(nearest(given)), relative(nearest(given), given));
  const refusal = (place: string) =>
    new CliError(
      `${given} is inside ${place}, and could be published. Name another file with --key.`,
      'usage',
    );
  if (file.startsWith(realpathSync(plugin) + sep)) throw refusal("the plugin's folder");
  const answers = (...args: string[]) =>
    git(args, { cwd: nearest(dirname(file)) }).then(
      () => true,
      () => false,
    );
  if ((await answers('rev-parse', '--show-toplevel')) && !(await answers('check-ignore', '--', file)))
    throw refusal('a git repository that does not ignore it');
}

/** The author's key. One that does not exist yet is made, and written by `save` once it has signed something. */
export async function openKey(given: string | undefined, plugin: string) {
  const inEnvironment = !given && process.env[SETTING];
  if (inEnvironment) return { key: parseKey(inEnvironment, SETTING) };
  const file = given ?? defaultFile();
  await checkPlace(file, plugin);
  if (existsSync(file)) return { key: parseKey(await readInputText(file), file) };
  const { privateKey: key } = generateKeyPairSync('ed25519');
  const save = () => writeWhole(file, key.export({ type: 'pkcs8', format: 'pem' }), 0o600);
  return { key, made: { file, save } };
}
