import { execFileSync } from 'node:child_process';
import type { IncomingMessage } from 'node:http';
import type { Answer } from './answers.ts';
import { GIT_ENV } from './git-repository.ts';
import type { Repository, State } from './state.ts';
import { announcePush } from './webhooks.ts';

/** `git clone` and `git push` over HTTP, by git's own CGI program. */
export function serveGit(
  state: State,
  repository: Repository,
  request: IncomingMessage,
  path: string,
  body: Buffer,
): Answer {
  const before = repository.git.head();
  const env = {
    ...GIT_ENV,
    GIT_PROJECT_ROOT: repository.git.dir,
    GIT_HTTP_EXPORT_ALL: '1',
    PATH_INFO: path,
    REQUEST_METHOD: request.method,
    QUERY_STRING: request.url.split('?')[1] ?? '',
    CONTENT_TYPE: request.headers['content-type'] ?? '',
    HTTP_CONTENT_ENCODING: request.headers['content-encoding'] ?? '',
    GIT_PROTOCOL: String(request.headers['git-protocol'] ?? ''),
  };
  const output = execFileSync('git', ['http-backend'], {
    env,
    input: body,
    maxBuffer: 2 ** 30,
    stdio: 'pipe',
  });
  const end = output.indexOf('\r\n\r\n');
  const { Status = '200', ...headers } = Object.fromEntries(
    output
      .toString('latin1', 0, end)
      .split('\r\n')
      .map((line) => line.split(': ')),
  );
  if (repository.git.head() !== before) announcePush(state, repository, repository.branch, before);
  return { status: Number.parseInt(Status, 10), headers, bytes: output.subarray(end + 4) };
}
