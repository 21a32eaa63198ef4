import type { APIRoute } from 'astro';
import { publicResponse } from '../lib/site/public-response.ts';
import icon from '../styles/favicon.svg?raw';

/** For a site with no `public/favicon.svg`, which would be served ahead of the Worker. */
export const GET: APIRoute = () => publicResponse(icon, 'image/svg+xml');
