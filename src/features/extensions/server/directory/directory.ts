import compareVersions from 'semver/functions/rcompare.js';
import validVersion from 'semver/functions/valid.js';
import * as z from 'zod';
import { PIN_FORMS } from '../../../../lib/catalog/plugin-pin.ts';
import { pluginId } from '../../../../lib/catalog/plugin-settings.ts';
import { readJsonSettings } from '../../../../lib/document/json-settings.ts';
import { describeIssues, fitsOrrery } from '../check-plugin.ts';
import { download } from './download.ts';
import { needs, plainText } from './needs.ts';
import shipped from './shipped.json' with { type: 'json' };

const MOST_MB = 2;

export const packageName = z
  .string()
  .regex(/^(?:@[a-z\d][\w.-]*\/)?orrery-plugin-[a-z\d][a-z\d._-]*$/, 'expected orrery-plugin-NAME');
export const packageVersion = z
  .string()
  .refine(
    (version) => version === version.trim() && validVersion(version),
    'expected a version such as 1.0.0',
  );

const pinned = (name: 'key' | 'hash') =>
  z.string().trim().toLowerCase().regex(PIN_FORMS[name][0], `expected ${PIN_FORMS[name][1]}`);

const described = z.object({
  name: z.string(),
  version: packageVersion,
  description: plainText.default(''),
  ...needs,
  // A plugin for a later Orrery may ask for what this one has not heard of.
  capabilities: z.array(
    plainText.transform((name) => name.toLowerCase()),
    'expected a list such as ["ui"]',
  ),
});

function publishedSchema(directory: string) {
  const address = z
    .string()
    .transform((given) => URL.parse(given, directory)?.href ?? '')
    .pipe(z.string().regex(/^https?:/, 'expected an http or https address'));
  return described
    .extend({
      name: packageName,
      homepage: address.optional(),
      tarball: address.optional(),
      signer: z.object({ name: plainText.optional(), key: pinned('key') }).optional(),
      hash: pinned('hash').optional(),
    })
    .refine(({ signer, hash }) => signer ?? hash, 'it needs a signer or a hash');
}

export type Listed = z.output<ReturnType<typeof publishedSchema>> & {
  id: string;
  fits: boolean;
  builtIn: boolean;
};

export interface Directory {
  /** Absent for the one that Orrery ships. */
  address?: string;
  /** Every version that it lists, the best of each plugin first: the newest that fits. */
  plugins: Listed[];
  /** Why an entry is left out. */
  faults: { name?: string; message: string }[];
}

function readEntries(entries: unknown[], orreryVersion: string, address?: string): Directory {
  const schema = address ? publishedSchema(address) : described;
  const faults: Directory['faults'] = [];
  const plugins = entries.flatMap((entry, at): Listed[] => {
    const { data, error } = schema.safeParse(entry);
    if (data) {
      const fits = fitsOrrery(data.requires, orreryVersion);
      return [{ ...data, id: pluginId(data.name), fits, builtIn: !address }];
    }
    const name = plainText.safeParse(Object(entry).name).data;
    const message = `Entry ${at + 1}${name ? ` (${name})` : ''} is left out: ${describeIssues(error)}.`;
    faults.push({ name, message: plainText.parse(message) });
    return [];
  });
  plugins.sort(
    (a, b) => a.id.localeCompare(b.id, 'en') || +b.fits - +a.fits || compareVersions(a.version, b.version),
  );
  return { address, plugins, faults };
}

/** The directory at an address, or with none the one that Orrery ships. */
export async function readDirectory(address: string | undefined, orreryVersion: string): Promise<Directory> {
  if (!address) return readEntries(shipped.plugins, orreryVersion);
  const { data, faults } = readJsonSettings(await download(address, MOST_MB), 'It');
  if (Array.isArray(data.plugins)) return readEntries(data.plugins, orreryVersion, address);
  const cause = faults[0] ? `it is not a JSON object (line ${faults[0].line})` : 'it has no list "plugins"';
  throw new Error(`${address} is not a plugin directory: ${cause}.`);
}
