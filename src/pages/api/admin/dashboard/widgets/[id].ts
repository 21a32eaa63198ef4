import * as z from 'zod';
import { cardsFor } from '../../../../../lib/dashboard/view.ts';
import { cardSchema } from '../../../../../lib/dashboard/widgets/card.ts';
import { defineEndpoint } from '../../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'What one widget shows the caller',
  response: z.object({ cards: z.array(cardSchema) }),
  handle: async ({ user, params }) => ({ cards: await cardsFor(user, params.id!) }),
});
