import type { ZodType } from 'zod';

export interface Health {
  up: boolean;
  /** How long it took to answer. */
  ms?: number;
  error?: string;
}

export interface CallOptions {
  /** Makes the call a POST of this form. */
  form?: Record<string, string>;
  /** What a 404 stands for, where the API uses it to say "none yet". */
  ifMissing?: unknown;
  /** Statuses of failure with which the API gives its reason. An answer that fits the schema is then returned. */
  explained?: number[];
}

/** A registered service, as a widget gets it. It holds the credentials, and never shows them. */
export interface Connection {
  id: string;
  name: string;
  kind: string;
  url: string;
  /** Calls a path below the registered URL and checks the JSON that it answers. */
  json<Reply>(path: string, schema: ZodType<Reply>, options?: CallOptions): Promise<Reply>;
  health(): Promise<Health>;
}

export interface ServiceKind {
  id: string;
  label: string;
  /** What to enter as the URL. */
  urlHint: string;
  /** What the secret holds, and how it is sent. Absent if the kind takes none. */
  secret?: {
    hint: string;
    required?: boolean;
    send(secret: string): { headers?: Record<string, string>; query?: Record<string, string> };
  };
  /** The root of the API, where the registered URL is a page below it. */
  root?(url: string): string;
  /** Throws unless the service works. By default the URL must answer; with `false` it is never called. */
  check?: false | ((service: Connection) => Promise<unknown>);
}
