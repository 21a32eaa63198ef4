import { posix } from 'node:path';
import * as z from 'zod';
import { describeIssues } from '../../src/features/extensions/server/check-plugin.ts';
import { packageName, packageVersion } from '../../src/features/extensions/server/directory/directory.ts';
import { plainText } from '../../src/features/extensions/server/directory/needs.ts';
import { jsonOf, type PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { MANIFEST, manifestSchema } from '../../src/integration/vite/find-plugins.ts';
import { pluginId } from '../../src/lib/catalog/plugin-settings.ts';
import { CliError } from '../io/exit.ts';

const names = z.record(z.string(), z.string()).default({});

const packageSchema = z.object({
  name: packageName,
  version: packageVersion,
  description: plainText.catch(''),
  dependencies: names,
  optionalDependencies: names,
  peerDependencies: names,
  peerDependenciesMeta: z.record(z.string(), z.object({ optional: z.boolean().optional() })).default({}),
});

function read<Value>(files: PackageFiles, path: string, schema: z.ZodType<Value>): Value {
  if (!files.has(path)) throw new CliError(`It is not a plugin's package: it has no ${path}.`);
  const { data, error } = schema.safeParse(jsonOf(files, path));
  if (error) throw new CliError(`Its ${path} cannot be used: ${plainText.parse(describeIssues(error))}.`);
  return data;
}

/** What a package's two manifests say. None of its code is run. */
export function describePackage(files: PackageFiles) {
  const { server, components, capabilities, hosts, requires } = read(files, MANIFEST, manifestSchema);
  const described = read(files, 'package.json', packageSchema);
  const missing = [server, components].find((path) => path && !files.has(posix.normalize(path)));
  if (missing)
    throw new CliError(
      `Its ${MANIFEST} names ${JSON.stringify(missing)}, which is not in the package. Build it first, and see that npm packs it.`,
    );
  return { ...described, id: pluginId(described.name), capabilities, hosts, requires };
}

export type Described = ReturnType<typeof describePackage>;
