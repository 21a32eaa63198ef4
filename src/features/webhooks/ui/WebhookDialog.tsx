import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { AdminError, api } from '../../../admin/api/index.ts';
import { Field, FormDialog, Input, Notice, Toggle } from '../../../admin/ui/index.ts';
import type { EventType, Webhook, WebhookInput } from '../server/webhook.ts';
import { EVENT_LABELS, refreshWebhooks, tellsOfDrafts, WEBHOOKS } from './webhooks-api.ts';

const EVENTS = Object.keys(EVENT_LABELS) as EventType[];
const BLANK: WebhookInput = {
  name: '',
  url: '',
  events: EVENTS.filter((type) => !tellsOfDrafts([type])),
  active: true,
};

interface WebhookDialogProps {
  webhook?: Webhook;
  onSecret: (secret: string) => void;
  onClose: () => void;
}

export function WebhookDialog({ webhook, onSecret, onClose }: WebhookDialogProps) {
  const [json, setJson] = useState<WebhookInput>(webhook ?? BLANK);
  const change = (part: Partial<WebhookInput>) => setJson({ ...json, ...part });
  const save = useMutation({
    async mutationFn() {
      if (webhook) await api.put(`${WEBHOOKS}/[id]`, { params: { id: webhook.id }, json });
      else onSecret((await api.post(WEBHOOKS, { json })).secret);
    },
    onSuccess: () => refreshWebhooks().then(onClose),
  });
  const { fields } =
    (save.error instanceof AdminError && (save.error.details as { fields?: Record<string, string> })) || {};
  const choose = (type: EventType, on: boolean) =>
    change({ events: EVENTS.filter((one) => (one === type ? on : json.events.includes(one))) });

  return (
    <FormDialog
      title={webhook ? `Edit ${webhook.name}` : 'Add a webhook'}
      submitLabel="Save"
      busy={save.isPending}
      onSubmit={() => save.isPending || save.mutate()}
      onClose={onClose}
    >
      <Field label="Name" error={fields?.name}>
        <Input
          value={json.name}
          onChange={({ target }) => change({ name: target.value })}
          required
          maxLength={80}
        />
      </Field>
      <Field label="URL" hint="It gets a signed POST with JSON for each event." error={fields?.url}>
        <Input
          value={json.url}
          onChange={({ target }) => change({ url: target.value })}
          required
          inputMode="url"
          placeholder="https://"
          spellCheck={false}
        />
      </Field>
      <fieldset className="webhook-events">
        <legend>Send it when</legend>
        {EVENTS.map((type) => (
          <Toggle
            key={type}
            label={EVENT_LABELS[type]}
            checked={json.events.includes(type)}
            onChange={(on) => choose(type, on)}
          />
        ))}
      </fieldset>
      {tellsOfDrafts(json.events) && (
        <Notice tone="warning">
          The receiver will learn the titles, addresses and descriptions of drafts, and of scheduled and
          unlisted entries.
        </Notice>
      )}
      {save.error && !fields?.name && !fields?.url && (
        <Notice tone="error">{fields?.events ?? save.error.message}</Notice>
      )}
    </FormDialog>
  );
}
