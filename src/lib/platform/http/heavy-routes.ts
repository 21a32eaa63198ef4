import { env } from '../env.ts';

/** These hash a password, or read many entries. On the Free plan a request has 10 ms of CPU, and a Durable Object 30 s. */
const HEAVY =
  /^\/api\/(?:auth\/[\w-]+|admin\/(?:account\/(?:password|passkeys)|commands|check|security))\/?$/;

export const isHeavy = ({ url }: Request) => url.includes('/api/') && HEAVY.test(new URL(url).pathname);

/** A Durable Object that is not the one that queues the writes, so that its work holds up no save. It stores only the commands that it is running. */
export const annex = <Methods>() => env.DESK.getByName('annex') as unknown as Methods;

/** `counts` are the isolate's telemetry. */
export async function answerElsewhere<Answer>(request: Request, counts?: object): Promise<Answer> {
  return annex<{ answer(request: Request, counts?: object): Promise<Answer> }>().answer(request, counts);
}
