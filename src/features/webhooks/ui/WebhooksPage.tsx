import { Plus, Webhook as WebhookIcon } from 'lucide-react';
import { useState } from 'react';
import { island, useRoute } from '../../../admin/api/index.ts';
import { Button, Card, EmptyState, PageHeader, QueryView, SecretDialog } from '../../../admin/ui/index.ts';
import type { Webhook } from '../server/webhook.ts';
import { WebhookCard } from './WebhookCard.tsx';
import { WebhookDialog } from './WebhookDialog.tsx';
import { WEBHOOKS } from './webhooks-api.ts';
import './webhooks.css';

function WebhooksPage() {
  const query = useRoute(WEBHOOKS);
  const [editing, setEditing] = useState<Webhook | 'new'>();
  const [secret, setSecret] = useState<string>();

  const empty = (
    <Card>
      <EmptyState icon={WebhookIcon} title="No webhooks yet">
        Add one to announce new posts, refresh a search index or start an automation.
      </EmptyState>
    </Card>
  );
  return (
    <div className="stack">
      <PageHeader
        title="Webhooks"
        description="Tell other systems when an entry is published, changed or removed."
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setEditing('new')}>
            Add webhook
          </Button>
        }
      />
      <QueryView query={query} empty={empty} isEmpty={({ webhooks }) => webhooks.length === 0}>
        {({ webhooks }) =>
          webhooks.map((webhook) => (
            <WebhookCard
              key={webhook.id}
              webhook={webhook}
              onEdit={() => setEditing(webhook)}
              onSecret={setSecret}
            />
          ))
        }
      </QueryView>
      {editing && (
        <WebhookDialog
          webhook={editing === 'new' ? undefined : editing}
          onSecret={setSecret}
          onClose={() => setEditing(undefined)}
        />
      )}
      {secret && !editing && (
        <SecretDialog
          title="The webhook's secret"
          label="Secret"
          value={secret}
          hint="Copy it now: it is not shown again. The receiver checks each delivery with it, by any Standard Webhooks library."
          onClose={() => setSecret(undefined)}
        />
      )}
    </div>
  );
}

export default island(WebhooksPage);
