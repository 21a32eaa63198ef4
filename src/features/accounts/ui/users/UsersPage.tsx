import { UserPlus, Users } from 'lucide-react';
import { useState } from 'react';
import type { AccountLink } from '../../server/requests.ts';
import { RequestDialog } from '../RequestDialog.tsx';
import { ROLE_HINT, RoleOptions } from '../RoleOptions.tsx';
import { api, useRoute, type Body } from '../../../../admin/api/index.ts';
import {
  Button,
  Card,
  EmptyState,
  Field,
  Input,
  PageHeader,
  QueryView,
  Select,
  Table,
  SecretDialog,
} from '../../../../admin/ui/index.ts';
import { UserRow, USERS, type UserControl } from './UserRow.tsx';
import './users.css';

export function UsersPage({ Extra }: { Extra: UserControl }) {
  const query = useRoute(USERS);
  const [inviting, setInviting] = useState(false);
  const [link, setLink] = useState<AccountLink>();

  async function invite(json: Body<typeof USERS>) {
    setLink(await api.post(USERS, { json }));
    setInviting(false);
    await query.refetch();
  }

  const empty = (
    <EmptyState icon={Users} title="No accounts yet">
      Invite yourself as an admin, then the people who write with you.
    </EmptyState>
  );
  return (
    <>
      <PageHeader
        title="Users"
        description="Editors need an account here, and none in Gitea or GitHub."
        actions={
          <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
            Invite
          </Button>
        }
      />
      <Card flush>
        <QueryView query={query} empty={empty} isEmpty={({ users }) => users.length === 0}>
          {({ users }) => (
            <Table label="Users">
              <thead>
                <tr>
                  <th>Person</th>
                  <th>Role</th>
                  <th>Dashboard</th>
                  <th>Last sign-in</th>
                  <th>
                    <span className="sr-only">Actions</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {users.map((account) => (
                  <UserRow
                    key={account.id}
                    account={account}
                    Extra={Extra}
                    onChange={query.refetch}
                    onLink={setLink}
                  />
                ))}
              </tbody>
            </Table>
          )}
        </QueryView>
      </Card>
      {inviting && (
        <RequestDialog
          title="Invite someone"
          submitLabel="Make the invitation"
          send={invite}
          onClose={() => setInviting(false)}
        >
          {(errors) => (
            <>
              <Field label="Name" error={errors.name}>
                <Input name="name" autoComplete="off" required />
              </Field>
              <Field label="E-mail address" error={errors.email}>
                <Input name="email" type="email" autoComplete="off" required />
              </Field>
              <Field label="Role" hint={ROLE_HINT}>
                <Select name="role" defaultValue="member">
                  <RoleOptions />
                </Select>
              </Field>
            </>
          )}
        </RequestDialog>
      )}
      {link && (
        <SecretDialog
          title={`Send this link to ${link.user.name}`}
          label="Link"
          value={link.link}
          hint="It lets them choose a password, works once, and expires in seven days. Orrery sends no mail."
          onClose={() => setLink(undefined)}
        />
      )}
    </>
  );
}
