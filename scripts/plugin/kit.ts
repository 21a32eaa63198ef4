import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import orrery from '../../package.json' with { type: 'json' };
import type { PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { walk } from '../ops/walk.ts';
import { writeBundle } from '../site/package-files.ts';
import { jsonText } from '../site/thin-site.ts';
import { inScratch, pack } from './archive.ts';

/** What the kit's types are written in. */
const LIBRARIES = ['@tanstack/react-query', '@types/react', 'react', 'zod'] as const;

/**
 * The part of Orrery that a plugin is typed and tested against, as a tarball. All of it would take 900 MB to install,
 * and the name `orrery` on a registry may be somebody else's.
 */
export const packKit = () =>
  inScratch(async (scratch) => {
    await writeBundle(join(scratch, 'bundle'));
    const exports = Object.entries(orrery.exports).flatMap(([name, target]) =>
      name.startsWith('./plugin') && typeof target === 'object'
        ? [[name, { types: target.types, default: target.default }] as const]
        : [],
    );
    const files: PackageFiles = new Map();
    const take = (path: string) => files.set(path, readFileSync(join(scratch, path))).get(path)!;
    function takeModule(path: string): void {
      if (files.has(path)) return;
      for (const [, chunk] of take(path)
        .toString()
        .matchAll(/(?:from |import[ (])"(\.\/[\w.-]+\.mjs)"/g))
        takeModule(posix.join('bundle', chunk!));
    }
    // Browser code is compiled by a site, so the kit has only its types.
    for (const [, target] of exports)
      if (target.default.endsWith('.mjs')) takeModule(posix.normalize(target.default));
    for (const path of walk(scratch, () => false, 'bundle/types/')) take(path);
    const { name, version, license, type, dependencies } = orrery;
    const manifest = { name, version, license, type, exports: Object.fromEntries(exports) };
    const needed = LIBRARIES.map((library) => [library, dependencies[library]]);
    const text = jsonText({ ...manifest, private: true, dependencies: Object.fromEntries(needed) });
    return pack(files.set('package.json', Buffer.from(text)));
  });
