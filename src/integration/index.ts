import { globSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import cloudflare from '@astrojs/cloudflare';
import react from '@astrojs/react';
import type { AstroIntegration } from 'astro';
import { islandPolicy } from './islands.ts';
import { readOptions, type OrreryOptions } from './options.ts';
import { PACKAGE } from './package-folder.ts';
import { buildId } from './vite/build-id.ts';
import { cardFonts } from './vite/card-fonts.ts';
import { pageFiles, routesToInject } from './routes.ts';
import { devDependencies } from './vite/dev-dependencies.ts';
import { directEndpoints } from './vite/direct-endpoints.ts';
import { lazyReact } from './vite/lazy-react.ts';
import { oneEntityTable, oneReactRenderer, withoutUnusedParts } from './vite/leave-out.ts';
import { prebuiltFiles } from './vite/prebuilt-files.ts';
import { minifyWorker } from './vite/minify-worker.ts';
import { orreryPlugins } from './vite/orrery-plugins.ts';
import { pureFeatures } from './vite/pure-features.ts';
import { packageImports } from './vite/package-imports.ts';
import { theme } from './vite/theme.ts';
import { workerText } from './vite/worker-text.ts';
import { leftToWorker } from './left-to-worker.ts';

export type { OrreryOptions };

const SOURCE = join(PACKAGE, 'src');

/** `npm run dev` names the folder of its state, where it has written a config that serves the local files. */
function adapter(devState: string | undefined): AstroIntegration {
  return cloudflare({
    imageService: 'passthrough',
    prerenderEnvironment: 'node',
    remoteBindings: false,
    inspectorPort: false,
    ...(devState && { configPath: join(devState, 'wrangler.json'), persistState: { path: devState } }),
  });
}

/** Makes an Astro site an Orrery site: its pages, admin and API, on Cloudflare Workers. */
export default function orrery(given: OrreryOptions = {}): AstroIntegration {
  let isFullCopy: boolean;
  return {
    name: 'orrery',
    hooks: {
      'astro:config:setup'({ command, config, updateConfig, injectRoute, addMiddleware }) {
        if (config.adapter)
          throw new Error('orrery() sets the adapter. Remove "adapter" from the Astro config.');
        const [root, srcDir] = [resolve(fileURLToPath(config.root)), fileURLToPath(config.srcDir)];
        const options = readOptions(given, root);
        const { ORRERY_DEV_STATE, ORRERY_PUBLIC_DIR } = process.env;

        // In a full copy Astro finds the pages and the middleware by itself.
        isFullCopy = root === PACKAGE;
        for (const route of routesToInject(join(SOURCE, 'pages'), join(srcDir, 'pages'))) injectRoute(route);
        if (!isFullCopy) addMiddleware({ order: 'pre', entrypoint: join(SOURCE, 'middleware.ts') });

        const workers = adapter(ORRERY_DEV_STATE);
        const hasReact = config.integrations.some(({ name }) => name === '@astrojs/react');
        updateConfig({
          output: 'server',
          adapter: workers,
          // Astro has already looked for an adapter, so this one has to join the list itself.
          integrations: [workers, ...(hasReact ? [] : [react()]), leftToWorker()],
          session: false,
          ...(ORRERY_PUBLIC_DIR && { publicDir: pathToFileURL(`${ORRERY_PUBLIC_DIR}/`) }),
          devToolbar: { enabled: false },
          // The middleware checks origins itself: Astro's check would refuse an upload that carries a bearer token.
          security: { checkOrigin: false },
          build: { inlineStylesheets: 'never' },
          markdown: { syntaxHighlight: false },
          vite: {
            plugins: [
              workerText(),
              buildId(),
              cardFonts(),
              prebuiltFiles(),
              theme(options, root),
              packageImports(),
              orreryPlugins(),
              pureFeatures(),
              lazyReact(),
              !hasReact && oneReactRenderer(),
              withoutUnusedParts(),
              oneEntityTable(),
              directEndpoints(),
              minifyWorker(),
              command === 'dev' && !isFullCopy && devDependencies(root),
            ],
            define: {
              ISLAND_POLICY: JSON.stringify(islandPolicy(srcDir)),
              SITE_PAGES: JSON.stringify(
                pageFiles(join(srcDir, 'pages')).filter((file) => !/^(?:api\/)?admin\//.test(file)),
              ),
              SITE_ADMIN_ROUTES: JSON.stringify(options.adminRoutes),
            },
            // The Content-Security-Policy allows no inline script.
            build: { assetsInlineLimit: 0, reportCompressedSize: false, chunkSizeWarningLimit: 1200 },
            worker: { format: 'es' },
          },
        });
      },
      'astro:config:done'({ config, injectTypes }) {
        if (isFullCopy) return;
        const from = fileURLToPath(new URL('.astro/integrations/orrery', config.root));
        const references = globSync(['**/*.d.ts', 'pages/api/_types.ts'], { cwd: SOURCE }).map(
          (file) => `/// <reference path="${relative(from, join(SOURCE, file)).replaceAll('\\', '/')}" />`,
        );
        injectTypes({ filename: 'types.d.ts', content: references.join('\n') });
      },
      // `npm start` takes `public/` as it is now, so it must know which other files the build made.
      'astro:build:done'({ dir, assets }) {
        const paths = [...assets.values()]
          .flat()
          .map((file) => relative(fileURLToPath(dir), fileURLToPath(file)));
        writeFileSync(new URL('../prerendered.json', dir), JSON.stringify(paths));
      },
    },
  };
}
