import {
  entryJson,
  failure,
  inlineContent,
  missing,
  NO_ROUTE,
  payloadCommit,
  ranged,
  type Call,
  type Route,
} from './answers.ts';
import { lfsObject } from './lfs.ts';
import { OWNER } from './state.ts';

const noObject = (id: string, path: string) => `object does not exist [id: ${id}, rel_path: ${path}]`;
const refOf = ({ query, repository }: Call) => query.get('ref') || repository.branch;

function branch({ state, repository, rest: name, login }: Call) {
  const head = repository.git.head(name);
  if (!head) return missing(state, state.old ? `branch does not exist [name: ${name}]` : undefined);
  const guarded = state.conditions.protectedBranch;
  const commit = payloadCommit(repository, head);
  const user_can_push = !guarded && login === OWNER;
  return { json: { name, commit, protected: guarded || state.conditions.signedCommits, user_can_push } };
}

function contents(call: Call) {
  const { state, repository, rest: path } = call;
  if (state.old && !repository.git.head()) return { json: [] };
  const commit = repository.git.resolve(refOf(call), state.old);
  if (!commit) return missing(state, noObject(refOf(call), ''), state.old ? 'GetContentsOrList' : undefined);
  const entries = repository.git.listing(commit);
  const entry = entries.find((candidate) => candidate.path === path);
  if (!entry) {
    const prefixes = path.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'));
    const absent = prefixes.find((prefix) => !entries.some((candidate) => candidate.path === prefix));
    return missing(state, noObject('', absent), 'GetContentsOrList');
  }
  if (entry.mode !== '40000') return { json: entryJson(call, entry) };
  const children = entries.filter((child) => child.path.replace(/\/[^/]*$|^[^/]*$/, '') === path);
  return { json: children.map((child) => entryJson(call, child, false)) };
}

/** From 1.25. Its 404 is no JSON, having a stray "null" at its end. */
function contentsExt(call: Call) {
  if (call.state.old) return NO_ROUTE;
  const { status, json } = contents(call);
  if (status)
    return {
      status,
      headers: { 'content-type': 'application/json' },
      bytes: `${JSON.stringify(json)}\nnull\n`,
    };
  if (Array.isArray(json)) return { json: { dir_contents: json } };
  const asked = call.query.get('includes')?.split(',').includes('file_content');
  return { json: { file_contents: asked ? json : { ...json, encoding: null, content: null } } };
}

function raw(call: Call) {
  const { state, repository, rest: path } = call;
  const { git } = repository;
  if (!git.head()) return state.old ? failure(500, '') : missing(state, undefined, 'repository is empty');
  // 1.25 serves the default branch for any ref that it doesn't know, other than a full id.
  const lenient = !state.old && !/^[0-9a-f]{40}$/.test(refOf(call));
  const commit = git.resolve(refOf(call), state.old) ?? (lenient ? git.head() : undefined);
  if (!commit) return missing(state, undefined, state.old ? undefined : 'unable to find a git ref');
  const entry = git.listing(commit).find((candidate) => candidate.path === path);
  const bytes = entry && git.blob(entry.sha);
  if (!bytes) return missing(state, undefined, entry && 'getBlobForEntry');
  return { bytes, headers: { etag: `"${entry.sha}"` } };
}

/** As `raw`, but with the object in place of an LFS pointer. A pointer to nothing is served as it is. */
function media(call: Call) {
  const { state, repository, headers } = call;
  const answer = raw(call);
  if (!answer.bytes) return answer;
  const object = lfsObject(repository, answer.bytes);
  if (!object) return ranged(answer.bytes, headers, answer.headers);
  if (state.conditions.lfsRedirect)
    return { status: 303, headers: { location: `${state.url}/object-storage/${object.oid}` } };
  return ranged(object.bytes, headers, { etag: `"${object.oid}"` });
}

function blob({ state, repository, rest: sha }: Call) {
  const data = repository.git.blob(sha);
  return data
    ? { json: { sha, size: data.length, ...inlineContent(state, data) } }
    : failure(400, noObject(sha, ''));
}

function tree({ state, repository: { git }, rest: ref, query }: Call) {
  const commit = git.resolve(ref, true);
  if (!commit) return failure(400, `sha not found [${ref}]`);
  const all = git
    .listing(commit)
    .filter(({ path }) => query.get('recursive') === 'true' || !path.includes('/'));
  const size = Math.min(Number(query.get('per_page')) || 1000, 1000);
  const page = Number(query.get('page')) || 1;
  const items = all.slice((page - 1) * size, page * size).map(({ path, mode, sha }) => {
    const type = { 40000: 'tree', 160000: 'commit' }[mode] ?? 'blob';
    return { path, mode: mode.padStart(6, '0'), type, size: git.blob(sha)?.length ?? 0, sha };
  });
  const truncated = items.length > 0 && all.length > (state.old ? size : page * size);
  return {
    headers: { 'x-total-count': all.length },
    json: { sha: commit, tree: items.length > 0 ? items : null, truncated, page, total_count: all.length },
  };
}

function fileContents(call: Call) {
  const { state, repository, query, body } = call;
  if (state.old) return NO_ROUTE;
  const commit = repository.git.resolve(refOf(call));
  if (!commit) return missing(state, noObject(refOf(call), ''));
  const files = repository.git.filesAt(commit);
  const paths = (body ?? JSON.parse(query.get('body'))).files.slice(0, 30);
  return { json: paths.map((path) => (files.has(path) ? entryJson(call, files.get(path)) : null)) };
}

function commits({ state, repository, query }: Call) {
  const { git } = repository;
  if (!git.head()) return failure(409, 'Git Repository is empty.');
  const start = git.resolve(query.get('sha') || repository.branch, true);
  const path = query.get('path');
  if (!start) return path ? failure(500, '') : missing(state);
  const excluded = new Set(git.ancestry(query.has('not') ? git.resolve(query.get('not')) : undefined));
  // Git itself, so that the path is the pathspec that it is on a real server.
  const all = path
    ? git.git('rev-list', start, '--', path).toString().split('\n').slice(0, -1)
    : git.ancestry(start).filter((sha) => !excluded.has(sha));
  if (path && all.length === 0) return missing(state, undefined, 'FileCommitsCount');
  const limit = Math.min(Number(query.get('limit')) || 30, 50);
  const page = Number(query.get('page')) || 1;
  const size = path ? 50 : limit;
  const json = all.slice((page - 1) * size, page * size).map((sha) => {
    const { author, committer, message, parents } = git.commitOf(sha);
    const changes = query.get('files') === 'false' ? undefined : Object.entries(git.changesIn(sha));
    return {
      sha,
      created: committer.date,
      commit: { author, committer, message, tree: { sha } },
      parents: parents.map((parent) => ({ sha: parent })),
      files: changes?.flatMap(([status, names]) => names.map((filename) => ({ filename, status }))) ?? null,
    };
  });
  return { json, headers: { 'x-total-count': all.length, 'x-hasmore': page * limit < all.length } };
}

function archive({ state, repository: { git, name }, rest: ref }: Call) {
  const commit = git.resolve(ref, true);
  if (!commit) return missing(state);
  const bytes = git.git('archive', '--format=tar.gz', `--prefix=${name}/`, commit);
  return { bytes, headers: { 'content-type': 'application/octet-stream' } };
}

export const READ_ROUTES: Route[] = [
  ['GET', /^\/branches\/(.+)/, branch],
  ['GET', /^\/contents\/(.+)/, contents],
  ['GET', /^\/contents-ext\/(.+)/, contentsExt],
  ['GET', /^\/raw\/(.+)/, raw],
  ['GET', /^\/media\/(.+)/, media],
  ['GET', /^\/git\/blobs\/(.+)/, blob],
  ['GET', /^\/git\/trees\/(.+)/, tree],
  ['GET', /^\/file-contents$/, fileContents],
  ['POST', /^\/file-contents$/, fileContents],
  ['GET', /^\/commits$/, commits],
  ['GET', /^\/archive\/(.+)\.tar\.gz$/, archive],
];
