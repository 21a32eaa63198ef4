import { useMutation } from '@tanstack/react-query';
import type { PluginReport } from '../server/manage-plugins.ts';
import { api, island, queryClient } from '../../../admin/api/index.ts';
import {
  Badge,
  Button,
  Card,
  Notice,
  PageHeader,
  QueryView,
  toast,
  toastError,
} from '../../../admin/ui/index.ts';
import { useSwitchedRoute } from '../../../admin/api/use-switched-route.ts';
import { Directory } from './Directory.tsx';

const PLUGINS_URL = '/api/admin/plugins';
const STATES = { active: ['success', 'On'], failed: ['error', 'Failed'], off: ['neutral', 'Off'] } as const;

function PluginRow({
  id,
  name,
  version,
  description,
  origin,
  state,
  error,
  granted,
  withheld,
  configured,
  sandboxed,
  hosts,
}: PluginReport['plugins'][number]) {
  const [tone, label] = STATES[state];
  const other = state === 'off' ? 'on' : 'off';
  const change = useMutation({
    // Switches are saved one after another, so that the last answer is the latest.
    scope: { id: PLUGINS_URL },
    mutationFn: (enabled: boolean) => api.post(PLUGINS_URL, { json: { id, enabled } }),
    onSuccess(report, enabled) {
      queryClient.setQueryData([PLUGINS_URL], report);
      toast({ level: 'success', title: `${name} is switched ${enabled ? 'on' : 'off'}` });
    },
    onError: (error) => toastError(`${name} was not switched`, error),
  });
  return (
    <li style={{ alignItems: 'flex-start', flexWrap: 'wrap' }}>
      <div className="grow stack" style={{ gap: 'var(--space-2)', flexBasis: '18rem' }}>
        <div className="row">
          <h2>{name}</h2>
          <span className="muted small">{[origin, version].filter(Boolean).join(' · ')}</span>
          <Badge tone={tone}>{label}</Badge>
          {sandboxed && <Badge tone="info">Sandboxed</Badge>}
        </div>
        {description && <p className="muted">{description}</p>}
        {error && <Notice tone="error">{error}</Notice>}
        {state === 'off' && !configured && (
          <p className="muted">
            To switch it on, use its command in the directory below. If it is not listed there, add{' '}
            <code>{`"${id}": { "allow": […] }`}</code> with the capabilities that its documentation asks for.
          </p>
        )}
        {state === 'active' && (
          <p className="row">
            {granted.map((capability) => (
              <Badge key={capability}>{capability}</Badge>
            ))}
            {withheld.map((capability) => (
              <Badge key={capability} tone="warning">
                {capability}: not allowed
              </Badge>
            ))}
          </p>
        )}
        {sandboxed && (
          <p className="muted small">
            {hosts.length > 0 ? `It may call ${hosts.join(', ')}.` : 'It may call no other host.'}
          </p>
        )}
      </div>
      {(state !== 'off' || configured) && (
        <Button
          size="small"
          busy={change.isPending}
          aria-label={`Switch ${other} ${name}`}
          onClick={() => change.mutate(other === 'on')}
        >
          Switch {other}
        </Button>
      )}
    </li>
  );
}

function PluginsPage() {
  const query = useSwitchedRoute(PLUGINS_URL);
  const description = (
    <>
      Plugins are switched on and configured in <code>data/plugins.json</code>. Unless it is sandboxed, a
      plugin can read every draft and every secret, whatever capabilities it is allowed.
    </>
  );
  return (
    <div className="stack">
      <PageHeader title="Plugins" description={description} />
      {query.data?.faults.map(({ line, message }) => (
        <Notice key={message} tone="error">
          <code>data/plugins.json</code>, line {line}: {message}
        </Notice>
      ))}
      <Card flush>
        <QueryView query={query}>
          {({ plugins }) => (
            <ul className="list">
              {plugins.map((plugin) => (
                <PluginRow key={plugin.id} {...plugin} />
              ))}
            </ul>
          )}
        </QueryView>
      </Card>
      {query.data && (
        <Directory
          added={query.data.plugins.flatMap(
            ({ origin, configured }) => (configured && origin?.replace('src/plugins/', '')) || [],
          )}
        />
      )}
    </div>
  );
}

export default island(PluginsPage);
