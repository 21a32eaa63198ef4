import { useQuery } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import { useId } from 'react';
import { api, type Answer, type Body } from '../../../admin/api/index.ts';
import { Badge, Button, QueryView } from '../../../admin/ui/index.ts';
import { decodePath } from '../../../lib/document/address.ts';
import { truncate } from '../../../lib/document/values.ts';
import './publish-report.css';

const ROUTE = '/api/admin/before-publishing';
const MOST_LISTED = 20;

type Report = Answer<typeof ROUTE, 'POST'>;

const KINDS = [
  { kind: 'secret', tone: 'error', found: 'Secrets', none: 'No secrets found' },
  { kind: 'link', tone: 'warning', found: 'Broken links', none: 'No broken links within the site' },
  { kind: 'image', tone: 'warning', found: 'Missing images' },
  { kind: 'alt', tone: 'warning', found: 'Missing alt text', none: 'No missing alt text' },
  { kind: 'other', tone: 'warning', found: 'Other problems' },
] as const;

/** Search engines cut a title and a description at about these lengths. */
function Appearance({
  title,
  siteTitle,
  description,
  url,
  image,
  isWide,
}: NonNullable<Report['appearance']>) {
  const { host, pathname } = new URL(url);
  return (
    <div className="appearances">
      <section>
        <h3>In search results</h3>
        <div className="search-result">
          <p className="muted small truncate">
            {[host, ...decodePath(pathname).split('/')].filter(Boolean).join(' › ')}
          </p>
          <p className="result-title" dir="auto">
            {truncate(`${title} · ${siteTitle}`, 60)}
          </p>
          <p className="muted" dir="auto">
            {truncate(description, 160)}
          </p>
        </div>
      </section>
      <section>
        <h3>When shared</h3>
        <div className="share-card" data-wide={isWide}>
          <img src={image} alt="What networks will show" />
          <div>
            <p className="muted small truncate">{host}</p>
            <p className="truncate" dir="auto">
              <strong>{title}</strong>
            </p>
            <p className="muted small truncate" dir="auto">
              {description}
            </p>
          </div>
        </div>
      </section>
    </div>
  );
}

function Problems({ problems, onShow }: Pick<Report, 'problems'> & { onShow: (line: number) => void }) {
  const groups = KINDS.map((group) => ({
    ...group,
    all: problems.filter(({ kind }) => kind === group.kind),
  }));
  return (
    <div className="stack publish-problems">
      {groups
        .filter(({ all }) => all.length > 0)
        .map(({ kind, tone, found, all }) => (
          <section key={kind} aria-label={found}>
            <h3>
              {found} <Badge tone={tone}>{all.length}</Badge>
            </h3>
            <ul>
              {all.slice(0, MOST_LISTED).map(({ line, message }, at) => (
                <li key={at}>
                  <span className="grow">{message}</span>
                  <Button variant="ghost" aria-label={`Show line ${line}`} onClick={() => onShow(line)}>
                    Show
                  </Button>
                </li>
              ))}
              {all.length > MOST_LISTED && <li className="muted">And {all.length - MOST_LISTED} more</li>}
            </ul>
          </section>
        ))}
      <p className="passed muted small">
        {groups.map(
          (group) =>
            'none' in group &&
            group.all.length === 0 && (
              <span key={group.kind}>
                <Check /> {group.none}
              </span>
            ),
        )}
      </p>
    </div>
  );
}

interface PublishReportProps {
  read: () => Body<typeof ROUTE> | Promise<Body<typeof ROUTE>>;
  onShow: (line: number) => void;
}

/** What a text as it stands would be for readers. */
export function PublishReport({ read, onShow }: PublishReportProps) {
  const report = useQuery({
    queryKey: [ROUTE, useId()],
    queryFn: async () => api.post(ROUTE, { json: await read() }),
    gcTime: 0,
    retry: false,
    networkMode: 'always',
  });
  return (
    <div className="stack publish-report" role="group" aria-label="Report" tabIndex={0}>
      <QueryView query={report}>
        {({ appearance, problems }) => (
          <>
            <Problems problems={problems} onShow={onShow} />
            {appearance && <Appearance {...appearance} />}
          </>
        )}
      </QueryView>
    </div>
  );
}
