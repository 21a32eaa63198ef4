import { ContentValidationError, definePlugin, z } from 'orrery/plugin';
import { abbreviate } from './abbreviate.ts';

export default definePlugin({
  id: 'house-style',
  name: 'House style',
  description:
    'Required fields, abbreviations that explain themselves, and files that the admin may not change.',
  version: '1.0.0',
  capabilities: ['validation', 'transformation', 'storage'],
  config: z.strictObject({
    required: z.array(z.string()).default([]),
    abbreviations: z.record(z.string().min(1), z.string()).default({}),
    locked: z.array(z.string().min(1)).default([]),
  }),
  initialize({ config, addValidator, addProcessor, addMiddleware }) {
    addValidator(({ frontmatter, draft }) => {
      const missing = draft
        ? []
        : config.required.filter((field) => String(frontmatter[field] ?? '').trim() === '');
      return missing.map((field) => `Fill in "${field}", or keep the entry as a draft.`);
    });

    addProcessor({ html: (html) => abbreviate(html, config.abbreviations) });

    addMiddleware((call, next) => {
      const changes = call.operation === 'commit' ? call.changes : [];
      const paths = changes.flatMap((change) =>
        change.type === 'move' ? [change.from, change.path] : change.path,
      );
      const locked = paths.find((path) => config.locked.some((start) => path.startsWith(start)));
      if (!locked) return next(call);
      throw new ContentValidationError(
        `${locked} is locked in data/plugins.json. Change it in the repository.`,
      );
    });
  },
});
