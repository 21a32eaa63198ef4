import { useMutation } from '@tanstack/react-query';
import { Copy, PackageSearch } from 'lucide-react';
import { useState } from 'react';
import { api, useContentObserver, useRoute } from '../../../admin/api/index.ts';
import { copyText } from '../../../admin/ui/copy-text.ts';
import {
  Badge,
  Button,
  Card,
  EmptyState,
  ErrorState,
  Field,
  FormDialog,
  IconButton,
  Input,
  Notice,
  QueryView,
} from '../../../admin/ui/index.ts';
import { searchDirectory } from '../directory-search.ts';
import { CAPABILITY_MEANINGS } from '../server/capabilities.ts';
import type { DirectoryReport } from '../server/directory/report.ts';

const WRAPS = { overflowWrap: 'anywhere' } as const;
const MEANINGS = new Map<string, string>(Object.entries(CAPABILITY_MEANINGS));

type Listed = DirectoryReport['plugins'][number];

function Signer({ builtIn, signer, hash }: Listed) {
  if (builtIn) return 'Built in: it comes with Orrery.';
  if (!signer)
    return (
      <>
        No signer. It is checked by its hash, <span className="mono">{hash}</span>
      </>
    );
  return (
    <>
      Signed by {signer.name && `${signer.name}, `}
      <span className="mono">{signer.key}</span>
    </>
  );
}

function ListedRow({ plugin, isSetUp, orreryVersion }: RowProps) {
  const { name, version, description, homepage, capabilities, hosts = [], requires, fits } = plugin;
  const command = `npm run orrery -- plugin add ${name}`;
  return (
    <li>
      <div className="grow stack" style={{ gap: 'var(--space-1)', ...WRAPS }}>
        <div className="row">
          <h3>
            {homepage ? (
              <a href={homepage} target="_blank" rel="noreferrer">
                {name}
              </a>
            ) : (
              name
            )}
          </h3>
          <span className="muted small">{version}</span>
          <Badge tone={fits ? 'success' : 'warning'}>
            {fits ? `Fits Orrery ${orreryVersion}` : `Needs Orrery ${requires}`}
          </Badge>
          {isSetUp && <Badge tone="info">Added</Badge>}
        </div>
        {description && <p className="muted">{description}</p>}
        <p className="row">
          {capabilities.map((capability) => (
            <Badge
              key={capability}
              title={MEANINGS.has(capability) ? `It may ${MEANINGS.get(capability)}` : ''}
            >
              {capability}
            </Badge>
          ))}
          {hosts.length > 0 && <span className="muted small">Calls {hosts.join(', ')}</span>}
        </p>
        <p className="muted small">
          <Signer {...plugin} />
        </p>
        {fits && !isSetUp && (
          <div className="row" style={{ flexWrap: 'nowrap' }}>
            <code className="small">{command}</code>
            <IconButton
              icon={Copy}
              label={`Copy the command that adds ${name}`}
              onClick={() => copyText(command, "Copied. Run it in the site's folder")}
            />
          </div>
        )}
      </div>
    </li>
  );
}

interface RowProps {
  plugin: Listed;
  isSetUp: boolean;
  orreryVersion: string;
}

function AddressDialog({ address, onSaved, onClose }: DialogProps) {
  const [typed, setTyped] = useState(address ?? '');
  const save = useMutation({
    async mutationFn() {
      await api.post('/api/admin/settings', {
        json: { settings: { pluginDirectory: typed.trim() || null } },
      });
      await onSaved();
    },
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title="Plugin directory"
      submitLabel="Save"
      busy={save.isPending}
      onSubmit={() => save.mutate()}
      onClose={onClose}
    >
      <Field
        label="Address of its JSON index"
        hint="A directory says whose signatures to trust, so choose one that you trust. Leave this empty for the built-in plugins."
        error={save.error?.message}
      >
        <Input inputMode="url" value={typed} onChange={({ target }) => setTyped(target.value)} />
      </Field>
    </FormDialog>
  );
}

interface DialogProps {
  address?: string;
  onSaved(): Promise<unknown>;
  onClose(): void;
}

/** `added` names the build's plugins that the site allows something, as a directory would name them. */
export function Directory({ added }: { added: string[] }) {
  const query = useRoute('/api/admin/plugin-directory');
  useContentObserver(() => void query.refetch(), { pattern: /^data\/site\.json$/ });
  const [words, setWords] = useState('');
  const [isChanging, setChanging] = useState(false);

  function list({ address, error, plugins, faults, orreryVersion }: DirectoryReport) {
    if (error)
      return <ErrorState title="The directory could not be read" error={error} onRetry={query.refetch} />;
    const found = searchDirectory(plugins, words);
    return (
      <>
        <div className="card-body stack" style={WRAPS}>
          <p className="muted">
            {address
              ? `From ${address}. To add a plugin, run its command in the site's folder, and deploy.`
              : "These come with Orrery. To see other people's plugins, set the address of a directory."}
          </p>
          <Input
            type="search"
            aria-label="Search the directory"
            placeholder="Search by name, signer or capability"
            value={words}
            onChange={({ target }) => setWords(target.value)}
          />
          {faults.map(({ message }) => (
            <Notice key={message} tone="warning">
              {message}
            </Notice>
          ))}
        </div>
        {found.length === 0 && (
          <EmptyState icon={PackageSearch} title="No plugins found">
            Try {words ? 'fewer words' : 'another directory'}.
          </EmptyState>
        )}
        <ul className="list">
          {found.map((plugin) => (
            <ListedRow
              key={plugin.name}
              plugin={plugin}
              isSetUp={added.includes(plugin.name)}
              orreryVersion={orreryVersion}
            />
          ))}
        </ul>
      </>
    );
  }

  const change = (
    <Button size="small" disabled={!query.data} onClick={() => setChanging(true)}>
      Change address
    </Button>
  );
  return (
    <Card flush title="Directory" aria-label="Directory" actions={change}>
      <QueryView query={query}>{list}</QueryView>
      {isChanging && (
        <AddressDialog
          address={query.data?.address}
          onSaved={query.refetch}
          onClose={() => setChanging(false)}
        />
      )}
    </Card>
  );
}
