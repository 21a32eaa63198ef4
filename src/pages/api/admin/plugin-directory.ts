import {
  directoryReport,
  directoryReportSchema,
} from '../../../features/extensions/server/directory/report.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: "The plugins that the site's directory lists",
  response: directoryReportSchema,
  handle: () => directoryReport(),
});
