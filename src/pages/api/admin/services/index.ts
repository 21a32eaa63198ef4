import { describeServices, servicesOverview } from '../../../../lib/dashboard/services/overview.ts';
import { createService } from '../../../../lib/dashboard/services/service-store.ts';
import { serviceInput, serviceSchema } from '../../../../lib/dashboard/services/service.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'The registered services, and the kinds to choose from',
  response: servicesOverview,
  handle: describeServices,
});

export const POST = defineEndpoint({
  summary: 'Register a service',
  body: serviceInput,
  response: serviceSchema,
  status: 201,
  handle: ({ body }) => createService(body),
});
