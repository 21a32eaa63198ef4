import { median, report } from './report.ts';
import type { Sample } from './sample.ts';
import { get, urlOf, whileServed } from './served.ts';

interface TestGitea {
  vars: Record<string, string>;
  requests: { path: string }[];
  set(conditions: { delayMs: number }): void;
  close(): Promise<void>;
}

// By address, since the tests are not type-checked.
const TEST_SERVER = new URL('../../tests/support/gitea/server.ts', import.meta.url).href;

/** First views of synced posts while the test Gitea answers 300 ms late. */
export async function benchRemote({ root, paths }: Sample): Promise<void> {
  const { startGitea } = (await import(TEST_SERVER)) as {
    startGitea(options: { root: string }): Promise<TestGitea>;
  };
  const gitea = await startGitea({ root });
  const vars = { ...gitea.vars, SYNC_INTERVAL_SECONDS: '3600' };
  try {
    await whileServed(
      root,
      async (site) => {
        gitea.set({ delayMs: 300 });
        gitea.requests.length = 0;
        const times: number[] = [];
        for (const path of paths.filter((_, at) => at % 10 === 0)) {
          const started = performance.now();
          await get(site.url + urlOf(path));
          times.push(performance.now() - started);
        }
        // The sync timer asks for the branch's head whether or not anyone reads.
        const calls = gitea.requests.filter(({ path }) => !path.includes('/branches/')).length;
        report(`Calls to Gitea in ${times.length} first views`, calls, '', { atMost: 0 });
        report('First view with Gitea 300 ms away', median(times), 'ms');
      },
      { vars },
    );
  } finally {
    await gitea.close();
  }
}
