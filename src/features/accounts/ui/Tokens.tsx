import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import type { ApiToken } from '../server/requests.ts';
import { api, useRoute, useUser, type Body } from '../../../admin/api/index.ts';
import {
  Button,
  Card,
  confirm,
  EmptyState,
  Field,
  Input,
  QueryView,
  RelativeTime,
  Select,
  Table,
  toastError,
  SecretDialog,
} from '../../../admin/ui/index.ts';
import { RequestDialog } from './RequestDialog.tsx';
import { ROLE_HINT, ROLE_NAMES, RoleOptions } from './RoleOptions.tsx';

const TOKENS = '/api/admin/tokens';

export function Tokens() {
  const user = useUser();
  const query = useRoute(TOKENS);
  const [adding, setAdding] = useState(false);
  const [made, setMade] = useState<string>();

  async function create({ name, role, days }: Omit<Body<typeof TOKENS>, 'days'> & { days: string }) {
    const { token } = await api.post(TOKENS, {
      json: { name, role, days: Number(days) || undefined },
    });
    setAdding(false);
    setMade(token);
    await query.refetch();
  }

  async function revoke({ id, name }: ApiToken) {
    const message = 'Whatever uses it stops working at once.';
    if (!(await confirm({ title: `Revoke “${name}”?`, message, confirmLabel: 'Revoke', danger: true })))
      return;
    await api
      .delete(TOKENS, { query: { id } })
      .catch((error) => toastError('The token was not revoked', error));
    await query.refetch();
  }

  const empty = (
    <EmptyState icon={KeyRound} title="No tokens">
      A token lets a script, CI or an agent use the API in your name.
    </EmptyState>
  );
  return (
    <Card
      title="API tokens"
      flush
      actions={
        <Button size="small" icon={Plus} onClick={() => setAdding(true)}>
          New token
        </Button>
      }
    >
      <QueryView query={query} empty={empty} isEmpty={({ tokens }) => tokens.length === 0}>
        {({ tokens }) => (
          <Table label="API tokens">
            <thead>
              <tr>
                <th>Name</th>
                <th>Role</th>
                <th>Last used</th>
                <th>Expires</th>
                <th>
                  <span className="sr-only">Actions</span>
                </th>
              </tr>
            </thead>
            <tbody>
              {tokens.map((token) => (
                <tr key={token.id}>
                  <td>
                    {token.name} {token.userId !== user.id && <span className="muted">({token.owner})</span>}
                  </td>
                  <td>{ROLE_NAMES[token.role]}</td>
                  <td>{token.usedAt ? <RelativeTime time={token.usedAt} /> : 'Never'}</td>
                  <td>{token.expiresAt ? <RelativeTime time={token.expiresAt} /> : 'Never'}</td>
                  <td className="number">
                    <Button size="small" aria-label={`Revoke ${token.name}`} onClick={() => revoke(token)}>
                      Revoke
                    </Button>
                  </td>
                </tr>
              ))}
            </tbody>
          </Table>
        )}
      </QueryView>
      {adding && (
        <RequestDialog title="New token" submitLabel="Create" send={create} onClose={() => setAdding(false)}>
          {(errors) => (
            <>
              <Field label="Name" hint="What will use it." error={errors.name}>
                <Input name="name" required />
              </Field>
              <Field label="Role" hint={ROLE_HINT}>
                <Select name="role" defaultValue="member">
                  <RoleOptions upTo={user.role} />
                </Select>
              </Field>
              <Field label="Expires">
                <Select name="days" defaultValue="90">
                  <option value="30">In 30 days</option>
                  <option value="90">In 90 days</option>
                  <option value="365">In a year</option>
                  <option value="">Never</option>
                </Select>
              </Field>
            </>
          )}
        </RequestDialog>
      )}
      {made && (
        <SecretDialog
          title="Your new token"
          label="Token"
          value={made}
          hint="Copy it now: it is not shown again. Send it as “Authorization: Bearer …”."
          onClose={() => setMade(undefined)}
        />
      )}
    </Card>
  );
}
