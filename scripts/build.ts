import { buildSite } from './build/build-site.ts';
import { readSettings, runCommand } from './serve/settings.ts';

await runCommand(() => buildSite(readSettings().root));
