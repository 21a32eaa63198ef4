import { Badge, Button, RelativeTime, type Tone } from '../../../admin/ui/index.ts';
import type { Delivery } from '../server/webhook.ts';

const STATES: Record<Delivery['state'], [label: string, tone: Tone]> = {
  waiting: ['Waiting', 'info'],
  delivered: ['Delivered', 'success'],
  failed: ['Failed', 'error'],
  cancelled: ['Cancelled', 'neutral'],
};

export function DeliveryRow({ delivery, onResend }: { delivery: Delivery; onResend: () => void }) {
  const { id, type, body, createdAt, state, dueAt, outdated, attempts } = delivery;
  const payload = JSON.parse(body) as { data: { title?: string; slug?: string } };
  const retrying = state === 'waiting' && attempts.length > 0;
  const [label, tone] = retrying ? (['Retrying', 'warning'] as const) : STATES[state];
  return (
    <li className="delivery">
      <details className="grow">
        <summary>
          <Badge tone={tone}>{label}</Badge>
          <span className="grow truncate">
            <span className="mono small">{type}</span> <bdi>{payload.data.title ?? payload.data.slug}</bdi>
          </span>
          <span className="muted small">
            {attempts.length > 0 && `${attempts.at(-1)!.result} · `}
            <RelativeTime time={createdAt} />
          </span>
        </summary>
        <div className="stack small">
          {attempts.length > 0 && (
            <ol aria-label="Attempts">
              {attempts.map(({ at, result }, number) => (
                <li key={number}>
                  {new Date(at).toLocaleString()}: {result}
                </li>
              ))}
            </ol>
          )}
          {retrying && <p>The next attempt is due at {new Date(dueAt!).toLocaleString()}.</p>}
          <pre>{`webhook-id: ${id}\n\n${JSON.stringify(payload, null, 2)}`}</pre>
          {outdated && state !== 'waiting' ? (
            <p className="muted">
              The entry has been {type === 'entry.removed' ? 'published again' : 'withdrawn'} since, so this
              is not sent again.
            </p>
          ) : (
            <div>
              <Button size="small" onClick={onResend}>
                {state === 'waiting' ? 'Try now' : 'Send again'}
              </Button>
            </div>
          )}
        </div>
      </details>
    </li>
  );
}
