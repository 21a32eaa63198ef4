import { DatabaseSync } from 'node:sqlite';
import { collection, newId, refuse } from './state.ts';

const script = (rest = '') => new RegExp(`^/workers/scripts/[^/]+${rest}$`);
const workerOf = (state) => state.worker ?? refuse(404, 10007, 'This Worker does not exist on your account.');
const liveVersion = (worker) =>
  worker.versions.find(({ id }) => id === worker.deployments[0].versions[0].version_id);

function addVersion(state, fields) {
  state.worker ??= { secrets: {}, versions: [], deployments: [] };
  const version = { id: newId(), metadata: {}, resources: { script: { etag: newId() } }, ...fields };
  state.worker.versions.push({ ...version, secrets: { ...state.worker.secrets } });
  return version;
}

function deploy(worker, version_id, annotations) {
  const deployment = { id: newId(), annotations, versions: [{ version_id, percentage: 100 }] };
  worker.deployments.unshift(deployment);
  return deployment;
}

async function upload(state, form) {
  const {
    annotations,
    bindings = [],
    main_module,
    migrations,
  } = JSON.parse(await new Response(form.get('metadata')).text());
  const version = addVersion(state, { annotations, bindings, code: await form.get(main_module).text() });
  state.worker.migrationTag = migrations?.new_tag ?? state.worker.migrationTag;
  return version;
}

function changeSecrets(state, changes) {
  const worker = workerOf(state);
  for (const [name, secret] of Object.entries(changes)) {
    if (secret) worker.secrets[name] = secret.text;
    else delete worker.secrets[name];
  }
  const annotations = { 'workers/triggered_by': 'secret' };
  const { code, bindings } = liveVersion(worker);
  deploy(worker, addVersion(state, { annotations, code, bindings }).id, annotations);
  return {};
}

function createDeployment({ state, body, query }) {
  const worker = workerOf(state);
  const version = worker.versions.find(({ id }) => id === body.versions[0].version_id);
  if (JSON.stringify(version.secrets) !== JSON.stringify(worker.secrets) && query.get('force') !== 'true') {
    refuse(400, 10220, 'The following secrets have changed.');
  }
  return deploy(worker, version.id, { ...body.annotations, 'workers/triggered_by': 'deployment' });
}

const databaseOf = ({ state, params: [id] }) => state.databases.find(({ uuid }) => uuid === id);

function query(call) {
  const { sqlite } = databaseOf(call);
  const { sql } = call.body;
  if (/^\s*SELECT/i.test(sql)) return [{ success: true, results: sqlite.prepare(sql).all(), meta: {} }];
  try {
    sqlite.exec(`BEGIN; ${sql}; COMMIT`);
  } catch (error) {
    sqlite.exec('ROLLBACK');
    refuse(400, 7500, error.message);
  }
  return [{ success: true, results: [], meta: {} }];
}

/** What Wrangler and the SDK ask of Workers, D1 and KV. D1 is a real SQLite database; Time Travel is only noted. */
export const WORKER_ROUTES = [
  [
    'GET',
    /^\/workers\/services\/[^/]+$/,
    ({ state }) => ({
      default_environment: {
        environment: 'production',
        script: {
          tag: 'tag',
          tags: [],
          last_deployed_from: 'wrangler',
          migration_tag: workerOf(state).migrationTag,
        },
      },
    }),
  ],
  ['GET', /^\/workers\/subdomain$/, () => ({ subdomain: 'test' })],
  ['GET', /^\/workers\/workers\/[^/]+$/, () => ({ subdomain: { enabled: true, previews_enabled: true } })],
  ['POST', script('/subdomain'), ({ body }) => body],
  ['GET', script('/settings'), ({ state }) => ({ bindings: liveVersion(workerOf(state)).bindings })],
  ['PATCH', script('/script-settings'), () => ({})],
  ['POST', script('/assets-upload-session'), () => ({ jwt: 'all-assets-present', buckets: [] })],
  [
    'PUT',
    script(),
    async ({ state, body }) => {
      const { id } = await upload(state, body);
      deploy(state.worker, id, { 'workers/triggered_by': 'upload' });
      return { id: 'worker', deployment_id: id };
    },
  ],
  ['POST', script('/versions'), ({ state, body }) => upload(state, body)],
  [
    'GET',
    script('/versions/([^/]+)'),
    ({ state, params }) => workerOf(state).versions.find(({ id }) => id === params[0]),
  ],
  ['GET', script('/deployments'), ({ state }) => ({ deployments: workerOf(state).deployments })],
  ['POST', script('/deployments'), createDeployment],
  ['GET', script('/secrets'), ({ state }) => Object.keys(workerOf(state).secrets).map((name) => ({ name }))],
  ['PATCH', script('/secrets-bulk'), ({ state, body }) => changeSecrets(state, body.secrets)],
  [
    'DELETE',
    script('/secrets/([^/]+)'),
    ({ state, params: [name] }) => changeSecrets(state, { [name]: null }),
  ],
  ...collection('/storage/kv/namespaces', 'namespaces'),
  ...collection('/d1/database', 'databases', {
    id: 'uuid',
    create: ({ name }) => ({ name, sqlite: new DatabaseSync(':memory:'), bookmarks: 0, restored: [] }),
  }),
  ['POST', /^\/d1\/database\/([^/]+)\/query$/, query],
  [
    'GET',
    /^\/d1\/database\/([^/]+)\/time_travel\/bookmark$/,
    (call) => ({ bookmark: `mark-${++databaseOf(call).bookmarks}` }),
  ],
  [
    'POST',
    /^\/d1\/database\/([^/]+)\/time_travel\/restore$/,
    (call) => {
      databaseOf(call).restored.push(call.query.get('bookmark'));
      return { previous_bookmark: `mark-${++databaseOf(call).bookmarks}` };
    },
  ],
];

export const liveOf = (state) => state.worker && liveVersion(state.worker);
