import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import * as z from 'zod';
import { describeIssues } from '../../features/extensions/server/check-plugin.ts';
import { SUBPATH } from '../../features/extensions/server/contracts/route.ts';
import { needs } from '../../features/extensions/server/directory/needs.ts';
import type { Seal } from '../../lib/catalog/plugin-pin.ts';
import { decodeText } from '../../lib/document/encoding.ts';
import { parseJson } from '../../lib/document/parse-json.ts';
import { pluginId } from '../../lib/catalog/plugin-settings.ts';
import { PAGE_ICONS } from '../../lib/platform/page-icons.ts';
import { ROLES } from '../../lib/platform/user.ts';
import { PACKAGE } from '../package-folder.ts';
import { sealOfInstalled } from '../plugin-package/signature.ts';

export const MANIFEST = 'orrery-plugin.json';

/** Not a glob, which the command line's Node may lack. */
function foldersIn(root: string, parent: string, prefix = ''): string[] {
  const names = existsSync(join(root, parent)) ? readdirSync(join(root, parent)).sort() : [];
  return names
    .filter((name) => name.startsWith(prefix) && name[0] !== '.')
    .map((name) => `${parent}/${name}`);
}

/** In this order, so that a package cannot take the id of a built-in plugin, or of one of the site's own. */
const placesFor = (site: string) => [
  ...[...new Set([PACKAGE, resolve(site)])].map((root) => ({
    root,
    folders: foldersIn(root, 'src/plugins'),
  })),
  ...['node_modules', ...foldersIn(site, 'node_modules', '@')].map((parent) => {
    return { root: site, folders: foldersIn(site, parent, 'orrery-plugin-') };
  }),
];

export const manifestSchema = z.object({
  server: z.string('expected the path of the module that exports the plugin'),
  components: z.string().optional(),
  ...needs,
  /** Counts only for Orrery's own. */
  onByDefault: z.boolean().optional(),
  pages: z
    .array(
      z.object({
        path: z.string().regex(SUBPATH, 'expected a path such as "words"').default(''),
        label: z.string(),
        component: z.string(),
        group: z.string().default('This site'),
        icon: z.enum(PAGE_ICONS).optional(),
        role: z.enum(ROLES).optional(),
        flag: z.string().optional(),
      }),
    )
    .optional(),
  flags: z
    .record(
      z.string().regex(/^[a-z][A-Za-z\d]*$/, 'expected a name in camelCase'),
      z.object({
        label: z.string(),
        description: z.string().default(''),
        default: z.boolean().default(false),
        paths: z.array(z.string()).optional(),
      }),
    )
    .default({}),
});

export type FoundPlugin = { id: string; origin: string; folder?: string; seal?: Seal } & (
  z.output<typeof manifestSchema> | { problem: string }
);

/** Orrery's plugins and the site's, with absolute paths to their modules. None of their code is run. */
export function findPlugins(site: string): FoundPlugin[] {
  const found = new Map<string, FoundPlugin>();
  for (const { root, folders } of placesFor(site)) {
    for (const folder of folders) {
      const file = join(root, folder, MANIFEST);
      if (!existsSync(file)) continue;
      const origin = folder.replace(/^node_modules\//, '');
      const id = pluginId(basename(folder));
      const holder = found.get(id);
      if (holder)
        found.set(origin, { id: origin, origin, problem: `${holder.origin} already has the id "${id}".` });
      else {
        const at = dirname(file);
        found.set(id, { id, origin, folder: at, seal: sealOfInstalled(at), ...readManifest(file) });
      }
    }
  }
  return [...found.values()];
}

function readManifest(file: string): z.output<typeof manifestSchema> | { problem: string } {
  const folder = dirname(file);
  const moduleAt = (path: string) => {
    const absolute = resolve(folder, path);
    if (relative(folder, absolute).startsWith('..'))
      throw new Error(`${path} is outside the plugin's folder`);
    if (!existsSync(absolute)) throw new Error(`${path} does not exist`);
    return absolute;
  };
  try {
    const { server, components, ...rest } = manifestSchema.parse(
      parseJson(decodeText(readFileSync(file)).text),
    );
    return { server: moduleAt(server), components: components && moduleAt(components), ...rest };
  } catch (error) {
    const cause = error instanceof z.ZodError ? describeIssues(error) : (error as Error).message;
    return { problem: `Its ${MANIFEST} cannot be used: ${cause}.` };
  }
}
