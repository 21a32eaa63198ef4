import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useLiveEvent } from '../../../../admin/api/index.ts';
import { commandRan } from '../../../../admin/shell/commands/run-command.ts';
import { confirm, Notice } from '../../../../admin/ui/index.ts';
import type { CurrentPlugin, EditorPanelProps } from '../plugin-context.ts';
import type { FromFrame, ToFrame } from './messages.ts';
import { ownRequest, pageOfSite } from './own-request.ts';
import { showForm, showQuestion, showToast } from './show-for-frame.ts';

const MOST_HEIGHT = 20_000;
/** In ten seconds. */
const MOST = { requests: 100, messages: 2000 };

const failure = (status: number, code: string, message: string) => ({
  status,
  body: JSON.stringify({ error: { code, message } }),
});

async function answer(plugin: CurrentPlugin, { url, method, body }: Extract<FromFrame, { type: 'request' }>) {
  const own = ownRequest(plugin, String(url), location.origin);
  if (!own) return failure(403, 'forbidden', 'A sandboxed plugin can call only its own routes and commands.');
  try {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(own, { method, body, headers, redirect: 'error' });
    // The frame would wait for a sign-in that it cannot show.
    if (response.status === 401) return failure(403, 'forbidden', 'Sign in again, and reload this page.');
    return { status: response.status, body: await response.text() };
  } catch {
    return failure(503, 'network', 'The site could not be reached.');
  }
}

/** Only after a click. Another site is shown first, since its address could carry whatever the plugin knows. */
async function open(plugin: string, href: string): Promise<void> {
  const url = URL.canParse(href, location.href) ? new URL(href, location.href) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return;
  if (pageOfSite(href, location.href)) return location.assign(url);
  const question = { title: `Open ${url.host}?`, message: `The plugin ${plugin} links to ${url.href}` };
  if (await confirm({ ...question, confirmLabel: 'Open' })) window.open(url, '_blank', 'noopener,noreferrer');
}

interface SandboxFrameProps {
  plugin: CurrentPlugin;
  component: string;
  given?: EditorPanelProps;
}

/** A sandboxed plugin's component. Its frame can do nothing but ask this one. */
export default function SandboxFrame({ plugin, component, given }: SandboxFrameProps) {
  const frame = useRef<HTMLIFrameElement>(null);
  const [height, setHeight] = useState(60);
  const [starts, setStarts] = useState(0);
  const [flooded, setFlooded] = useState(false);
  const recent = useRef({ since: 0, requests: 0, messages: 0 });

  function inner(): Window | undefined {
    const outer = frame.current?.contentWindow;
    return outer?.length ? outer[0] : undefined;
  }
  const send = (message: ToFrame) => inner()?.postMessage(message, '*');

  const receive = useEffectEvent(({ source, data }: MessageEvent<FromFrame | undefined>) => {
    if (!source || source !== inner() || !data) return;
    if (Date.now() - recent.current.since > 10_000)
      recent.current = { since: Date.now(), requests: 0, messages: 0 };
    const kind = data.type === 'request' || data.type === 'form' ? 'requests' : 'messages';
    if (++recent.current[kind] > MOST[kind]) return setFlooded(true);
    const hasFocus = document.activeElement === frame.current;
    if (data.type === 'ready') setStarts((count) => count + 1);
    if (data.type === 'height') setHeight(Math.min(Number(data.height) || 0, MOST_HEIGHT));
    if (data.type === 'request')
      void answer(plugin, data).then((result) => send({ type: 'answer', id: data.id, ...result }));
    if (data.type === 'open' && hasFocus && navigator.userActivation.isActive)
      void open(plugin.id, String(data.href));
    if (data.type === 'propose' && hasFocus) given?.propose(String(data.text));
    if (data.type === 'palette' && hasFocus)
      frame.current?.dispatchEvent(
        new KeyboardEvent('keydown', { key: 'k', code: 'KeyK', ctrlKey: true, bubbles: true }),
      );
    if (data.type === 'form' && hasFocus) void showForm(plugin.id, String(data.command));
    if (data.type === 'toast') showToast(plugin.id, data, () => send({ type: 'chosen', id: data.id }));
    if (data.type === 'question')
      void (hasFocus ? showQuestion(plugin.id, data) : Promise.resolve(undefined)).then((choice) =>
        send({ type: 'chosen', id: data.id, choice }),
      );
  });
  useEffect(() => {
    const listener = (event: MessageEvent) => receive(event);
    addEventListener('message', listener);
    return () => removeEventListener('message', listener);
  }, []);

  const draw = useEffectEvent(() => {
    const data = given && { entry: given.entry, text: given.text, selection: given.selection };
    const isOwnPage = `${location.pathname}/`.startsWith(`/admin/${plugin.address}/`);
    send({ type: 'draw', plugin, component, given: data, search: isOwnPage ? location.search : '' });
  });
  useEffect(() => draw(), [starts, component, given?.text, given?.selection, given?.entry.path]);

  // It learns that something has changed, and not what.
  useLiveEvent('content', () =>
    send({
      type: 'event',
      event: { type: 'content', changes: [], truncated: true, revision: 0 } as { type: string },
    }),
  );
  const tellOfCommand = () => send({ type: 'event', event: { type: 'command' } });
  useLiveEvent('command', tellOfCommand);
  const onCommandRan = useEffectEvent(tellOfCommand);
  useEffect(() => commandRan.subscribe(() => onCommandRan()), []);

  if (flooded)
    return <Notice tone="error">The plugin {plugin.id} made too many requests, and was stopped.</Notice>;
  return (
    <iframe
      ref={frame}
      title={`Plugin ${plugin.id}`}
      src={`/admin/plugin-frame/${encodeURIComponent(plugin.id)}`}
      sandbox="allow-scripts allow-forms"
      style={{ display: 'block', width: '100%', height, border: 0 }}
    />
  );
}
