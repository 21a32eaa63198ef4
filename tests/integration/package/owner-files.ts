// What an owner might add to a site, as docs/customising.md and 0.1.0's manual tell them to.

const plugin = (id, from) => ({
  [`src/plugins/${id}/orrery-plugin.json`]: '{ "server": "./index.ts" }',
  [`src/plugins/${id}/index.ts`]: `import { definePlugin } from '${from}';
export default definePlugin({
  id: '${id}', name: '${id}', version: '1.0.0', requires: '^0.1.0', capabilities: ['command'],
  initialize: ({ addCommand }) => addCommand({ id: '${id}', title: 'Hello', phrase: '/hello', run: () => ({ message: 'Hello' }) }),
});`,
});

const wrapping = (name) => `---
import Original from 'orrery/components/${name}.astro';
---
<Original {...(Astro.props as any)} />${name === 'Head' ? '<meta name="mine" content="Head" />' : `<i>My ${name}</i>`}`;

const PARTS = ['Head', 'Header', 'Footer', 'Card', 'Entry'];

export const CUSTOMISED = {
  'astro.config.mjs': `import { defineConfig } from 'astro/config';
import orrery from 'orrery';
export default defineConfig({ integrations: [orrery({
  customCss: ['./src/custom.css'],
  components: { ${[...PARTS, 'Home'].map((name) => `${name}: './src/components/${name}.astro'`)} },
  adminRoutes: [{ route: '/admin/comets', label: 'Comets', role: 'member' }, { route: '/api/admin/comets', role: 'demo' }],
})] });`,
  'src/custom.css': '.brand { color: rgb(1, 2, 3); }',
  ...Object.fromEntries(PARTS.map((name) => [`src/components/${name}.astro`, wrapping(name)])),
  'src/components/Home.astro': `---
import SiteLayout from 'orrery/components/SiteLayout.astro';
import { getCollectionMeta } from 'orrery/content-api';
---
<SiteLayout path="/"><h1>My home has {getCollectionMeta('posts').length > 0 ? 'posts' : 'none'}</h1></SiteLayout>`,
  'src/components/Counter.tsx': `import { useState } from 'react';
export default function Counter() {
  const [count, setCount] = useState(7);
  return <button onClick={() => setCount(count + 1)}>{\`Count \${count}\`}</button>;
}`,
  'src/pages/counter.astro': `---
import SiteLayout from 'orrery/components/SiteLayout.astro';
import Counter from '../components/Counter.tsx';
---
<SiteLayout title="Counter"><Counter client:load /></SiteLayout>`,
  'src/pages/still.astro': '---\nexport const prerender = true;\n---\n<p>Made by the build</p>',
  'src/pages/robots.txt.ts': "export const GET = () => new Response('My robots');",
  'src/pages/admin/comets.astro': `---
import AdminLayout from 'orrery/admin/AdminLayout.astro';
import CometsPage from '../../components/CometsPage.tsx';
---
<AdminLayout title="Comets"><CometsPage client:only="react" /></AdminLayout>`,
  'src/components/CometsPage.tsx': `import { island, useAdminQuery, useRoute } from 'orrery/admin/api';
import { PageHeader, QueryView } from 'orrery/admin/ui';
function CometsPage() {
  const comets = useAdminQuery<string[]>('/api/admin/comets');
  const role = useRoute('/api/admin/account').data?.role;
  return <><PageHeader title={\`Comets for \${role}\`} /><QueryView query={comets}>{(names) => names.join()}</QueryView></>;
}
export default island(CometsPage);`,
  'src/pages/api/admin/comets.ts': `import { defineEndpoint } from 'orrery/endpoint';
import { env } from 'orrery/env';
import * as z from 'zod';
export const GET = defineEndpoint({
  summary: 'The comets',
  response: z.array(z.string()),
  handle: async () => (await env.DB.prepare('SELECT name FROM comets').raw<[string]>()).flat(),
});
export const POST = () => Response.json({});`,
  'migrations/0001_comets.sql': "CREATE TABLE comets (name TEXT); INSERT INTO comets VALUES ('Halley');",
  'src/middleware.ts': `import { defineMiddleware } from 'astro:middleware';
export const onRequest = defineMiddleware(async (_, next) => {
  const response = await next();
  response.headers.set('x-mine', 'yes');
  return response;
});`,
  ...plugin('hello', 'orrery/plugin'),
  ...plugin('boxed', 'orrery/plugin'),
  'data/plugins.json':
    '{ "hello": { "allow": ["command"] }, "boxed": { "allow": ["command"], "sandboxed": true } }',
  'src/content/posts/diagram.md':
    '---\ntitle: Diagram\ndate: 2020-01-01\n---\n```mermaid\ngraph TD; A-->B\n```\n',
};

export const ADDED_TO_0_1_0 = {
  'src/pages/about.astro': `---
import SiteLayout from '../layouts/SiteLayout.astro';
import { getCollectionMeta } from '../lib/content-api';
import { readFlags } from '../lib/flags/read-flags.ts';
const { enableContentLab } = await readFlags();
---
<SiteLayout title="About">About {getCollectionMeta('posts')[0].slug}, {typeof enableContentLab}</SiteLayout>`,
  'src/pages/index.astro': `---
import SiteLayout from '../layouts/SiteLayout.astro';
---
<SiteLayout path="/">My own front page</SiteLayout>`,
  'src/pages/admin/comets.astro': `---
import CometsPage from '../../components/admin/CometsPage.tsx';
import AdminLayout from '../../layouts/AdminLayout.astro';
---
<AdminLayout title="Comets"><CometsPage client:only="react" /></AdminLayout>`,
  'src/components/admin/CometsPage.tsx': `import { island } from './api';
import { PageHeader } from './ui/index.ts';
export default island(() => <PageHeader title="Comets" />);`,
  ...plugin('hello', '../../lib/plugins/define-plugin.ts'),
  'src/lib/mine.ts': "\nexport { countOf } from './site/count.ts';",
  'migrations/0009_comets.sql': 'CREATE TABLE comets (name TEXT);',
  'notes.txt': 'Mine.',
  '.dev.vars': 'SYNC_INTERVAL_SECONDS=30\n',
};
