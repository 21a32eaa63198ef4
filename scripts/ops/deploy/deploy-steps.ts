import { rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CliError } from '../../cli/exit.ts';
import { connectCloudflare, ONCE } from '../cloudflare/client.ts';
import { withCloudflareErrors } from '../cloudflare/errors.ts';
import { databaseOf, findDatabaseId, readWorkerConfig } from '../cloudflare/worker-config.ts';
import { runWrangler } from '../cloudflare/wrangler.ts';
import type { Step, StepContext } from '../runs/step.ts';
import type { Settings } from '../settings.ts';
import { bindVpc } from './bind-vpc.ts';
import { build, test, type Build } from './build.ts';
import { isContentOnly } from './content-only.ts';
import { healthStep } from './health.ts';
import { listReleases, readNote, writeNote, type ReleaseNote } from './releases.ts';
import { cloneCommit, copySource } from './source.ts';

export interface DeployOptions {
  commit?: string;
  repo?: string;
  skipTests?: boolean;
  skipContentOnly?: boolean;
  healthTimeout: number;
  dryRun: boolean;
}

/** Wrangler lists every module of the Worker in a table of several hundred lines. */
const TABLE_FILLER = /^[┌├└]|│ esm +│/;

export function deploySteps(settings: Settings, options: DeployOptions): Step[] {
  const { root } = settings;
  const { dryRun, repo } = options;
  // Missing settings should show before the build, not after it. A dry run needs none.
  const cloudflare = dryRun ? undefined : connectCloudflare(settings);
  if (!repo) readWorkerConfig(root);
  const note: ReleaseNote = {};
  let built: Build;

  async function clone(context: StepContext) {
    const name = options.commit ?? (repo && 'HEAD');
    const { title, commit } = await (name
      ? cloneCommit(root, name, repo, context)
      : copySource(root, context));
    context.setTitle(title);
    context.log(title);
    note.commit = commit;
    if (!options.skipContentOnly || !commit || !cloudflare) return undefined;
    const worker = readWorkerConfig(context.scratch).name;
    const [release] = await listReleases(cloudflare, worker);
    const live = release && (await readNote(cloudflare, worker, release)).commit;
    if (!live || !(await isContentOnly(name ? context.scratch : root, live, commit))) return undefined;
    return { skipped: `Only content has changed since ${live}, and that is live already.`, andRest: true };
  }

  async function wrangler(args: string[], { scratch, log, signal }: StepContext): Promise<void> {
    const quieter = (line: string) => TABLE_FILLER.test(line) || log(line);
    await runWrangler(args, settings, { cwd: scratch, log: quieter, signal });
  }

  async function snapshot({ log }: StepContext) {
    if (!cloudflare) return { skipped: "Would note the database's Time Travel bookmark." };
    const id = await findDatabaseId(cloudflare, built.config);
    if (!id) return { skipped: 'There is no database yet.' };
    databaseOf(built.config).database_id = id;
    note.snapshot = (
      await cloudflare.api.d1.database.timeTravel.getBookmark(id, cloudflare.account)
    ).bookmark;
    if (!note.snapshot) throw new CliError('Cloudflare gave no bookmark for the database.');
    log(`Bookmark ${note.snapshot}`);
    return undefined;
  }

  async function migrate(context: StepContext) {
    const database = databaseOf(built.config);
    const name = database.database_name;
    if (!cloudflare) return { skipped: `Would apply new migrations to the database "${name}".` };
    if (!database.database_id) {
      // Wrangler would create it while deploying, but the new code needs its tables from its first request.
      database.database_id = (
        await cloudflare.api.d1.database.create({ ...cloudflare.account, name }, ONCE)
      ).uuid;
      context.log(`Created the database "${name}".`);
    }
    // Beside the built config, as the path of the migrations is relative to it.
    const configPath = join(dirname(built.configPath), 'migrate.json');
    await writeFile(configPath, JSON.stringify({ d1_databases: [database] }));
    return wrangler(['d1', 'migrations', 'apply', 'DB', '--remote', '--config', configPath], context);
  }

  async function deploy(context: StepContext): Promise<void> {
    if (cloudflare) await bindVpc({ cloudflare, settings }, built.config, context.scratch);
    await writeFile(built.configPath, JSON.stringify(built.config));
    await wrangler(['deploy', '--message', writeNote(note), ...(dryRun ? ['--dry-run'] : [])], context);
  }

  return withCloudflareErrors([
    { name: 'clone', run: clone },
    { name: 'build', run: async (context) => void (built = await build(context)) },
    {
      name: 'test',
      run: async (context) => (options.skipTests ? { skipped: '--skip-tests' } : test(context)),
    },
    { name: 'snapshot', run: snapshot },
    { name: 'migrate', run: migrate },
    { name: 'deploy', run: deploy },
    {
      name: 'cleanup',
      always: true,
      run: ({ scratch }) => rm(scratch, { recursive: true, force: true, maxRetries: 3 }),
    },
    healthStep(settings, options.healthTimeout, dryRun),
  ]);
}
