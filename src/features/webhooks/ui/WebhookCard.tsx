import { KeyRound, Pause, Pencil, Play, Send, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { api, useRoute } from '../../../admin/api/index.ts';
import { Badge, Button, Card, confirm, IconButton, QueryView, toastError } from '../../../admin/ui/index.ts';
import type { Delivery, Webhook } from '../server/webhook.ts';
import { DeliveryRow } from './DeliveryRow.tsx';
import { refreshWebhooks, tellsOfDrafts, WEBHOOKS } from './webhooks-api.ts';

const FIRST_SHOWN = 5;
const DELIVERIES = `${WEBHOOKS}/[id]/deliveries`;

/** What is overdue by a minute waits behind another, or for a receiver that has asked for a rest. */
const isImminent = ({ dueAt }: Delivery) => dueAt !== null && Math.abs(dueAt - Date.now()) < 60_000;

interface WebhookCardProps {
  webhook: Webhook;
  onEdit: () => void;
  onSecret: (secret: string) => void;
}

export function WebhookCard({ webhook, onEdit, onSecret }: WebhookCardProps) {
  const { id, name, url, events, active } = webhook;
  const params = { id };
  const [all, setAll] = useState(false);
  const log = useRoute(DELIVERIES, {
    params,
    refetchInterval: ({ state }) => (state.data?.deliveries.some(isImminent) ? 1000 : 15_000),
  });

  async function act(failure: string, request: Promise<unknown>) {
    await request.catch((error) => toastError(failure, error));
    await refreshWebhooks();
  }

  async function send(resend?: string) {
    await act('It was not sent', api.post(DELIVERIES, { params, json: { resend } }));
    await log.refetch();
  }

  async function pause() {
    await act(
      `${name} was not changed`,
      api.put(`${WEBHOOKS}/[id]`, { params, json: { ...webhook, active: !active } }),
    );
    await log.refetch();
  }

  async function rotate() {
    const message = 'For a day, deliveries are signed with the present secret too.';
    if (!(await confirm({ title: `Replace the secret of ${name}?`, message, confirmLabel: 'Replace' })))
      return;
    const request = api.post(`${WEBHOOKS}/[id]/secret`, { params });
    await act(
      'The secret was not replaced',
      request.then(({ secret }) => onSecret(secret)),
    );
  }

  async function remove() {
    const message = 'Its log goes too, and deliveries that are waiting are not sent.';
    if (await confirm({ title: `Remove ${name}?`, message, confirmLabel: 'Remove', danger: true }))
      await act(`${name} was not removed`, api.delete(`${WEBHOOKS}/[id]`, { params }));
  }

  return (
    <Card flush aria-label={name}>
      <div className="webhook-head">
        <div className="grow">
          <div className="row">
            <h2>{name}</h2>
            {!active && <Badge tone="warning">Paused</Badge>}
            {tellsOfDrafts(events) && <Badge>Told of drafts</Badge>}
          </div>
          <p className="muted small truncate">{url}</p>
        </div>
        <Button size="small" icon={Send} onClick={() => send()}>
          Send a test
        </Button>
        <IconButton
          icon={active ? Pause : Play}
          label={`${active ? 'Pause' : 'Resume'} ${name}`}
          onClick={pause}
        />
        <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
        <IconButton icon={KeyRound} label={`Replace the secret of ${name}`} onClick={rotate} />
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={remove} />
      </div>
      <QueryView query={log}>
        {({ deliveries }) => (
          <ul className="list" aria-label="Deliveries">
            {deliveries.slice(0, all ? undefined : FIRST_SHOWN).map((delivery) => (
              <DeliveryRow key={delivery.id} delivery={delivery} onResend={() => send(delivery.id)} />
            ))}
            {deliveries.length === 0 && <li className="muted">Nothing has been sent yet. Try a test.</li>}
            {!all && deliveries.length > FIRST_SHOWN && (
              <li>
                <Button size="small" variant="ghost" onClick={() => setAll(true)}>
                  Show all {deliveries.length}
                </Button>
              </li>
            )}
          </ul>
        )}
      </QueryView>
    </Card>
  );
}
