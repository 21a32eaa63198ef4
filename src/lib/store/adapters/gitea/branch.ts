import { nullIfMissing } from '../../content.ts';
import { ContentAccessError, ContentFormatError } from '../../errors.ts';
import type { FileInfo } from '../../types.ts';
import { encodePath } from '../hosted/requests.ts';
import { notGitea, type GiteaClient } from './client.ts';

const TREE_PAGE = 1000;
const SYMLINK_MODE = '120000';

/** The whole tree of one commit. */
export interface Snapshot {
  head: string | null;
  /** Regular files only: no symbolic links, no submodules. */
  files: Map<string, FileInfo>;
}

interface TreePage {
  tree: (FileInfo & { type: string; mode: string })[] | null;
  total_count: number;
}

/** One branch of one repository, and the last snapshot taken of it. */
export interface Branch {
  client: GiteaClient;
  name: string;
  /** Always a finished value: workerd lets no request await a promise of another. */
  snapshot?: Snapshot;
  /** Whether a write can rename a file without sending it (Gitea 1.25 and later). Undefined until asked. */
  renames?: boolean;
  /** The server has shown that it lacks `contents-ext`, which came with Gitea 1.25. */
  lacksLeanRead?: boolean;
}

/** The newest commit; null in an empty repository. A wrong name must never pass for a site with no files. */
export async function readHead({ client, name }: Branch, signal?: AbortSignal): Promise<string | null> {
  type Answer = { commit?: { id?: string } } | undefined;
  const found = await client.json<Answer>(`branches/${encodePath(name)}`, { signal }).catch(nullIfMissing);
  if (found?.commit?.id) return found.commit.id;
  if (found !== null) throw notGitea();
  const repository = await client.json<{ empty: boolean }>('', { signal }).catch(nullIfMissing);
  if (repository?.empty) return null;
  throw repository
    ? new ContentAccessError(
        `${client.repository} has no branch named ${name}. Push it, or change GITEA_BRANCH.`,
        {
          code: 'branch_not_found',
        },
      )
    : new ContentAccessError(
        `Gitea shows this token no repository ${client.repository}. Check GITEA_URL, GITEA_OWNER and GITEA_REPO, and that the token's user may read it.`,
        { code: 'repo_not_found' },
      );
}

/** Costs no request if `head` is that of the last snapshot, and otherwise one for each 1,000 files and folders. */
export async function snapshotAt(
  branch: Branch,
  head: string | null,
  signal?: AbortSignal,
): Promise<Snapshot> {
  if (branch.snapshot?.head === head) return branch.snapshot;
  const files = new Map<string, FileInfo>();
  for (const file of head ? await readTree(branch.client, head, signal) : []) files.set(file.path, file);
  branch.snapshot = { head, files };
  return branch.snapshot;
}

async function readTree(client: GiteaClient, commit: string, signal?: AbortSignal) {
  async function readPage(page: number) {
    const query = { recursive: true, per_page: TREE_PAGE, page };
    const { tree, total_count: total } = await client.json<TreePage>(`git/trees/${commit}`, {
      query,
      signal,
    });
    // Only what is needed outlasts its page: each item also has a long address.
    const files = (tree ?? []).flatMap(({ path, sha, size, type, mode }) =>
      type === 'blob' && mode !== SYMLINK_MODE ? { path, sha, size } : [],
    );
    return { files, count: tree?.length ?? 0, total };
  }
  const first = await readPage(1);
  // Counted, because up to 1.23 `truncated` stays true on the last page, and a server may set smaller pages.
  const more = first.count ? Math.ceil(first.total / first.count) - 1 : 0;
  const rest = await Promise.all(Array.from({ length: more }, (_, index) => readPage(index + 2)));
  const listed = rest.reduce((sum, { count }) => sum + count, first.count);
  if (listed === first.total) return [first, ...rest].flatMap(({ files }) => files);
  const message = `Gitea listed ${listed} of the ${first.total} entries of commit ${commit}.`;
  throw new ContentFormatError(message, { recoverable: true });
}
