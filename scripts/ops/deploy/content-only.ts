import { git, resolveCommit } from '../git.ts';

/** Whether everything between the live commit and this one is served from git already, with no build. */
export async function isContentOnly(cwd: string, live: string, commit: string): Promise<boolean> {
  if (!(await resolveCommit(cwd, live))) return false;
  const diff = await git(['diff', '--name-status', '--no-renames', '-z', live, commit, '--'], { cwd });
  return [...diff.matchAll(/([A-Z])\0([^\0]*)\0/g)].every(
    // An image that the live build includes is served from that build, so only a new one is live.
    ([, change, path]) =>
      /^(src\/content|data)\//.test(path!) || (change === 'A' && path!.startsWith('public/images/')),
  );
}
