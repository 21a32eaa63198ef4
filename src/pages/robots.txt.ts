import type { APIRoute } from 'astro';
import { getSite } from '../lib/content-api.ts';
import { publicResponse } from '../lib/site/public-response.ts';
import { originOf } from '../lib/site/structured-data.ts';

const RULES = 'User-agent: *\nDisallow: /admin/\nDisallow: /api/\n';

export const GET: APIRoute = ({ url }) =>
  publicResponse(`${RULES}\nSitemap: ${originOf(getSite(), url)}/sitemap.xml\n`, 'text/plain');
