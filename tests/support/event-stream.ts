import { ADMIN_TOKEN, until } from './site.ts';

/** Opens /api/admin/events and waits until it is connected. Each event gains the `lastEventId` that came with it. */
export async function listen(site, headers = { authorization: `Bearer ${ADMIN_TOKEN}` }) {
  const abort = new AbortController();
  const response = await site.fetch('/api/admin/events', { headers, signal: abort.signal });
  if (!response.ok) throw new Error(`The stream was refused: ${await response.text()}`);
  const events = [];
  const ended = (async () => {
    let rest = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      const frames = (rest + chunk).split('\n\n');
      rest = frames.pop();
      for (const frame of frames) {
        const data = /^data: (.*)$/m.exec(frame)?.[1];
        if (data) events.push({ ...JSON.parse(data), lastEventId: /^id: (.*)$/m.exec(frame)?.[1] });
      }
    }
  })().catch((error) => {
    if (!abort.signal.aborted) throw error;
  });
  const next = (test) => until(() => events.find(test));
  await next(({ type }) => type === 'connected');
  return { events, next, ended, close: () => abort.abort() };
}
