import * as z from 'zod';
import { siteRenderOptions } from '../../../lib/catalog/render-options.ts';
import { linkedMedia, resolveUrl } from '../../../lib/catalog/resolve-url.ts';
import { getPublished } from '../../../lib/content-api.ts';
import { addressOf, entryUrl } from '../../../lib/document/address.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';
import { MAX_EMBEDS } from '../../../lib/render/templates/wiki-links.ts';
import { pluginRendering } from '../../../features/extensions/server/hooks.ts';
import { sightOf } from '../../../features/review/server/index.ts';
import { embedNote } from '../../../theme/site/embed-note.ts';

export const POST = defineEndpoint({
  summary: "Get what a preview needs to match an entry's page",
  body: z.object({
    from: z.string().meta({ description: "The entry's path. It need not be saved yet." }),
    addresses: z.array(z.string()).max(500).meta({ description: 'As written; a wiki link as `[[name]]`.' }),
    embeds: z
      .array(z.string())
      .max(MAX_EMBEDS)
      .optional()
      .meta({ description: 'Embedded notes, as `[[name]]#part`.' }),
  }),
  response: z.object({
    templates: z.record(z.string(), z.string()),
    smartPunctuation: z.boolean(),
    mathsMacros: z.record(z.string(), z.string()),
    hasProcessors: z.boolean().meta({ description: 'If so, only `/api/admin/render` gives the true body.' }),
    urls: z
      .array(z.string().nullable())
      .meta({ description: 'What the page has for each address; null if the same.' }),
    notes: z
      .array(z.string().nullable())
      .meta({ description: 'The HTML of each embed; null if it stays a link.' }),
  }),
  async handle({ body: { from, addresses, embeds = [] }, user }) {
    const { finds, seesMedia } = await sightOf(user);
    const view = getPublished();
    const address = addressOf(from) ?? { collection: 'posts', slug: '' };
    const entry = view.catalog.entry(address);
    const source = entry && finds(entry) ? entry : { ...address, path: from, url: entryUrl(address) };
    const urls = addresses.map((href) => {
      const media = linkedMedia(view, source, href);
      return media && !seesMedia(media.path) ? href : resolveUrl(view, source, href);
    });
    const notes = await Promise.all(
      embeds.map(async (one) => (await embedNote(view, source, one))?.html ?? null),
    );
    return {
      ...siteRenderOptions(view),
      notes,
      hasProcessors: Object.values(await pluginRendering(true)).some((list) => list.length > 0),
      urls: urls.map((url, at) => (url === addresses[at] ? null : url)),
    };
  },
});
