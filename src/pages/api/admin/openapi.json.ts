import { version } from '../../../../package.json';
import { pluginRoutes } from '../../../features/extensions/server/routes.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { jsonSchemaOf } from '../../../lib/document/collection-schema.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';
import { describeApi } from '../../../lib/platform/http/openapi.ts';
import { routes } from '../_routes.ts';

export const GET = defineEndpoint({
  summary: 'This description',
  response: 'application/json',
  async handle(): Promise<Response> {
    const modules = await Promise.all(
      Object.entries(routes).map(async ([file, load]) => [file, await load()] as const),
    );
    const files = Object.fromEntries(modules);
    for (const { path, method, route } of await pluginRoutes()) {
      const spec = { ...route, response: route.response ?? 'application/json' };
      files[`/src/pages${path}.ts`] = { [method]: { spec }, ...files[`/src/pages${path}.ts`] };
    }
    const schemas = getCatalog()
      .collections.values()
      .map((collection) => [`frontmatter.${collection.name}`, jsonSchemaOf(collection)]);
    return Response.json(describeApi(files, version, Object.fromEntries(schemas)));
  },
});
