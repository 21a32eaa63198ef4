import { messageOf, type Connection, type ServiceKind } from '../../../extensions/index.ts';
import { callService, type Call } from './call-service.ts';
import { SECRET_NAME, type Service } from './service.ts';

interface ConnectOptions {
  readSecret(name: string): string | undefined;
  /** Ignores answers in the cache. */
  fresh?: boolean;
}

function refusal(status: number, location: string | null): string {
  if (location?.includes('/cdn-cgi/access/'))
    return 'Cloudflare Access is in the way. It needs a service token.';
  if (status < 400) return `It redirects (HTTP ${status}). Register the address that it redirects to.`;
  if (status === 401 || status === 403) return `It refused the credentials (HTTP ${status}).`;
  return `It answered HTTP ${status}.`;
}

/** The only way to call a service. Its errors are fit for any user: they hold no address and no credential. */
export function connect(
  service: Service,
  kind: ServiceKind,
  { readSecret, fresh }: ConnectOptions,
): Connection {
  const root = new URL(kind.root?.(service.url) ?? service.url);
  const base = root.origin + root.pathname.replace(/\/*$/, '/');
  let ms: number | undefined;

  function secretNamed(name: string | undefined): string | undefined {
    if (!name) return undefined;
    const value = SECRET_NAME.test(name) ? readSecret(name)?.trim() : undefined;
    if (!value) throw new Error('Its secret is not set on the server.');
    return value;
  }

  async function call(url: URL, options: Pick<Call, 'form' | 'skipBody' | 'explained'>) {
    const secret = secretNamed(service.secretName);
    const access = secretNamed(service.accessSecretName)?.split(':');
    if (access && access.length !== 2)
      throw new Error('Its Access secret must hold client-id:client-secret.');
    const sent = secret ? kind.secret?.send(secret) : undefined;
    for (const [name, value] of Object.entries(sent?.query ?? {})) url.searchParams.set(name, value);
    const headers = {
      accept: options.skipBody ? '*/*' : 'application/json',
      // As from the service's own page. Without it, a check against forged requests refuses a form.
      ...(options.form && { origin: url.origin }),
      ...sent?.headers,
      ...(access && { 'cf-access-client-id': access[0]!, 'cf-access-client-secret': access[1]! }),
    };
    const answer = await callService({ url: url.href, headers, ...options }, { fresh });
    if ('failure' in answer) throw new Error(answer.failure);
    ms ??= answer.ms;
    // Some services quote the request in their reply. A very short secret would match ordinary text.
    const hidden = [secret, access?.[1]].filter((value) => value && value.length >= 12);
    return {
      ...answer,
      text: hidden.reduce<string>((text, value) => text.replaceAll(value!, '…'), answer.text),
    };
  }

  /** A sign-in page or a redirect shows that the host is up. The one of Access shows only that Cloudflare is. */
  async function answers(): Promise<void> {
    const { status, location } = await call(new URL(service.url), { skipBody: true });
    const guarded = (status === 401 || status === 403) && !service.secretName && !service.accessSecretName;
    if ((status >= 400 && !guarded) || location?.includes('/cdn-cgi/access/')) {
      throw new Error(refusal(status, location));
    }
  }

  const connection: Connection = {
    id: service.id,
    name: service.name,
    kind: service.kind,
    url: service.url,

    async json(path, schema, { form, ifMissing, explained } = {}) {
      const url = new URL(path.replace(/^\/+/, ''), base);
      if (!url.href.startsWith(base) || url.origin !== new URL(service.url).origin) {
        throw new Error('A widget may call only paths below the registered address.');
      }
      const { status, location, text } = await call(url, { form, explained });
      if (status === 404 && ifMissing !== undefined) return schema.parse(ifMissing);
      const reply = schema.safeParse(parseOrUndefined(text));
      if (reply.success && (status < 300 || explained?.includes(status))) return reply.data;
      if (reply.success || status >= 300) throw new Error(refusal(status, location));
      const where = reply.error.issues[0]?.path.join('.').slice(0, 80);
      throw new Error(`Its answer is not what ${kind.label} sends${where ? ` (at ${where})` : ''}.`);
    },

    async health() {
      try {
        if (kind.check !== false) await (kind.check ?? answers)(connection);
        return { up: true, ms };
      } catch (error) {
        return { up: false, error: messageOf(error) };
      }
    },
  };
  return connection;
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
