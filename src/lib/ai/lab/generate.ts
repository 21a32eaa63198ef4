import type { User } from '../../auth/user.ts';
import { toHttpError } from '../../http/http-error.ts';
import { matchTags } from '../../prose/match-tags.ts';
import { siteRules } from '../../secrets/site-rules.ts';
import { siteProfile } from '../../voice/site-voice.ts';
import { spendRequest } from '../rate-limit.ts';
import { aiStatus, siteModel } from '../site-model.ts';
import { siteTags } from '../site-tags.ts';
import type { Generated, GenerateEvent, GenerateRequest } from './requests.ts';
import { suggest } from './suggest.ts';
import { write } from './write.ts';

/** One request from the content lab. */
export async function generate(
  request: GenerateRequest,
  user: User,
  left: AbortSignal,
): Promise<Generated | Response> {
  const tags = request.action === 'tags' ? siteTags() : [];
  if (request.action === 'tags' && (tags.length === 0 || !(await aiStatus()).configured)) {
    return { suggestions: matchTags(request.title, request.text, tags), model: null, removed: [] };
  }
  const model = await siteModel();
  await spendRequest(user);
  const stop = new AbortController();
  const setting = {
    profile: (await siteProfile()).text,
    rules: await siteRules(),
    signal: AbortSignal.any([left, stop.signal]),
  };
  if (request.action !== 'draft' && request.action !== 'expand' && request.action !== 'rewrite') {
    return suggest(request, model, tags, setting);
  }
  const events = write(request, model, setting);
  // A failure before the first word still gets its own status.
  const first: GenerateEvent = (await events.next()).value;
  if (!request.stream && first.type === 'done')
    return { text: first.text, model: first.model, removed: first.removed };
  return streamEvents(first, events, stop);
}

function streamEvents(
  first: GenerateEvent,
  rest: AsyncGenerator<GenerateEvent>,
  stop: AbortController,
): Response {
  const line = (event: GenerateEvent) => new TextEncoder().encode(`${JSON.stringify(event)}\n`);
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(line(first)),
    async pull(controller) {
      try {
        const { done, value } = await rest.next();
        if (!done) return controller.enqueue(line(value));
      } catch (error) {
        if (stop.signal.aborted) return;
        const { code, message } = toHttpError(error);
        controller.enqueue(line({ type: 'error', error: { code, message } }));
      }
      controller.close();
    },
    cancel: () => stop.abort(),
  });
  // Compression would hold the lines back until the end.
  return new Response(body, {
    headers: { 'content-type': 'application/x-ndjson', 'content-encoding': 'identity' },
  });
}
