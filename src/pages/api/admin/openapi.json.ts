import { version } from '../../../../package.json';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';
import { describeApi } from '../../../lib/http/openapi.ts';

const routes = import.meta.glob<Record<string, unknown>>('/src/pages/api/**/*.ts');

export const GET = defineEndpoint({
  summary: 'This description',
  response: 'application/json',
  async handle(): Promise<Response> {
    const modules = await Promise.all(
      Object.entries(routes).map(async ([file, load]) => [file, await load()] as const),
    );
    // A glob leaves out the file that holds it.
    return Response.json(
      describeApi(
        { ...Object.fromEntries(modules), '/src/pages/api/admin/openapi.json.ts': { GET } },
        version,
      ),
    );
  },
});
