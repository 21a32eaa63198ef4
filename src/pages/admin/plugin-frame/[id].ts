import type { APIRoute } from 'astro';
import { frameOf } from '../../../features/extensions/server/sandbox/frame.ts';

export const GET: APIRoute = ({ params, locals }) => frameOf(params.id!, locals.user!);
