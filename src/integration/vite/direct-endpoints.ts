import type { Plugin } from 'vite';

const ENDPOINT = /import\("virtual:astro:page:([^"]+)@_@ts"\)/g;

/**
 * Astro reaches each route through a module of one line. An endpoint that the API's description imports too would keep
 * it as a file of its own, and workerd takes in every file at start-up.
 */
export function directEndpoints(): Plugin {
  return {
    name: 'orrery:direct-endpoints',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'ssr',
    transform: {
      filter: { id: /^\0virtual:astro:pages$/ },
      handler: (code) => ({
        code: `const asPage = (module) => ({ page: () => module });
          ${code.replace(ENDPOINT, (_, path: string) => `import("/${path.replaceAll('@_@', '.')}").then(asPage)`)}`,
        map: null,
      }),
    },
  };
}
