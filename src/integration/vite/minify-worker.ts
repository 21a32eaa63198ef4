import type { Plugin } from 'vite';

/** An error takes its name from its class. */
const keepNames = { class: true, function: false };

/** Astro turns minifying off for the server, whatever the config says. Source maps keep stack traces readable. */
export function minifyWorker(): Plugin {
  return {
    name: 'orrery:minify-worker',
    applyToEnvironment: ({ name }) => name === 'ssr',
    outputOptions: (options) => ({
      ...options,
      // The adapter's banner makes sure that there is a `process`. There is, and naming it loads it in every new isolate.
      banner: '',
      // Nothing caches a Worker's modules by name, and a hash in each import does not compress.
      chunkFileNames: ({ name }) => `chunks/${name.replace(/@_@.*/, '').replace(/[^\w-]+/g, '_')}.mjs`,
      comments: { legal: true, annotation: false, jsdoc: false },
      minify: { compress: { keepNames }, mangle: { keepNames }, codegen: true },
    }),
  };
}
