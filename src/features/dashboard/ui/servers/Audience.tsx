import type { ServiceInput } from '../../server/services/service.ts';
import { useRoute } from '../../../../admin/api/index.ts';
import { Choice, toggled } from '../../../../admin/ui/Choice.tsx';
import { ROLE_LABELS } from './services-api.ts';

type Value = Pick<ServiceInput, 'roles' | 'users'>;

/** Who may see a service: whole roles, and single users from the other roles. */
export function Audience({
  roles,
  users,
  onChange,
}: Value & { onChange: (changes: Partial<Value>) => void }) {
  const accounts = useRoute('/api/admin/users').data?.users ?? [];
  const others = accounts.filter(({ id, role }) => !roles.includes(role) || users.includes(id));
  return (
    <fieldset className="service-audience">
      <legend>Who may see it</legend>
      {(Object.keys(ROLE_LABELS) as Value['roles']).map((role) => (
        <Choice
          key={role}
          checked={roles.includes(role)}
          onChange={(on) => onChange({ roles: toggled(roles, role, on) })}
        >
          {ROLE_LABELS[role]}
        </Choice>
      ))}
      {others.map(({ id, name, email }) => (
        <Choice
          key={id}
          checked={users.includes(id)}
          onChange={(on) => onChange({ users: toggled(users, id, on) })}
        >
          {name} <span className="muted small truncate">{email}</span>
        </Choice>
      ))}
    </fieldset>
  );
}
