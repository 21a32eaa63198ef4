import * as z from 'zod';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';
import { env } from '../../../lib/infra/env.ts';
import { rangeSchema, reportSchema, telemetryReport } from '../../../lib/telemetry/report.ts';

export const GET = defineEndpoint({
  summary: 'Report requests, response times and errors, over time and by route',
  query: z.object({ range: rangeSchema.default('day'), route: z.string().optional() }),
  response: reportSchema,
  handle: ({ query }) => telemetryReport(env.DB, query.range, query.route),
});
