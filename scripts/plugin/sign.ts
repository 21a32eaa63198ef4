import { join } from 'node:path';
import { jsonOf, type PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { sealOf, SIGNATURE_FILE, signFiles } from '../../src/integration/plugin-package/signature.ts';
import { MANIFEST } from '../../src/integration/vite/find-plugins.ts';
import { decodeText } from '../../src/lib/document/encoding.ts';
import { counted } from '../../src/lib/document/prose/counted.ts';
import { CliError, type Outcome } from '../io/exit.ts';
import { isFile } from '../ops/walk.ts';
import { writeWhole } from '../ops/write-whole.ts';
import { inScratch, readFolder, writeFolder } from './archive.ts';
import { describePackage } from './describe.ts';
import { openKey } from './private-key.ts';

const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----(?:\s|\\[rn])*[\w+/]{40}/;

function holdsKey(bytes: Buffer): boolean {
  try {
    return PRIVATE_KEY.test(decodeText(bytes).text);
  } catch {
    return PRIVATE_KEY.test(bytes.toString('latin1'));
  }
}

/** npm renames a .gitignore as it installs, and the signature says nothing of libraries. */
async function checkPublishable(files: PackageFiles): Promise<void> {
  for (const [path, bytes] of files) {
    if (holdsKey(bytes)) throw new CliError(`${path} holds a private key. Move it out of the package.`);
    if (/(?:^|\/)\.gitignore$/.test(path) && files.has('package.json'))
      throw new CliError(`npm would rename ${path} as it installs. Leave it out of the package.`);
  }
  if (!files.has('package.json')) return;
  const { bundleDependencies, bundledDependencies } = Object(jsonOf(files, 'package.json'));
  if (bundleDependencies || bundledDependencies)
    throw new CliError('A signed plugin cannot have bundleDependencies. Bundle them into its own modules.');
  const wouldPack = await inScratch(async (scratch) => {
    writeFolder(
      scratch,
      new Map([['package.json', files.get('package.json')!]]).set(SIGNATURE_FILE, Buffer.of()),
    );
    return (await readFolder(scratch)).has(SIGNATURE_FILE);
  });
  if (!wouldPack) throw new CliError(`Add "${SIGNATURE_FILE}" to "files" in package.json, and sign again.`);
}

export async function signPlugin(
  folder: string,
  keyFile: string | undefined,
  dryRun: boolean,
): Promise<Outcome> {
  if (!isFile(join(folder, MANIFEST)))
    throw new CliError(`${folder} has no ${MANIFEST}. Run this in a plugin's folder, or name one.`, 'usage');
  const files = await readFolder(folder);
  const described = files.has('package.json') ? describePackage(files) : undefined;
  await checkPublishable(files);
  const { key: privateKey, made } = await openKey(keyFile, folder);
  const signature = signFiles(files, privateKey);
  const before = /ed25519:[\da-f]{64}/.exec(files.get(SIGNATURE_FILE)?.toString() ?? '')?.[0];
  const paths = [...files.keys()].filter((path) => path !== SIGNATURE_FILE).sort();
  const listed = `${counted(paths.length, 'file')}:\n${paths.map((path) => `  ${path}`).join('\n')}`;
  if (dryRun) return { data: { files: paths, dryRun }, text: `Would sign ${listed}` };

  made?.save();
  writeWhole(join(folder, SIGNATURE_FILE), signature);
  const { key, hash } = sealOf(files.set(SIGNATURE_FILE, Buffer.from(signature)));
  const { name, version, description, requires, capabilities = [], hosts } = described ?? {};
  const entry = name && { name, version, description, requires, capabilities, hosts, signer: { key }, hash };
  const lines = [
    made && `Made the private key ${made.file}. Back it up, and keep it secret.`,
    `Signed ${listed}`,
    `Key:  ${key}\nHash: ${hash}`,
    before && before !== key && `It was signed by ${before} before. Sites that pin that key will refuse it.`,
    'Sign it again after any change, even of its version.',
  ];
  return { data: { key, hash, files: paths, entry, dryRun }, text: lines.filter(Boolean).join('\n') };
}
