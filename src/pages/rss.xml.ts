import type { APIRoute } from 'astro';
import { getPublished, getSite } from '../lib/content-api.ts';
import { feedXml } from '../lib/site/feed.ts';
import { publicResponse } from '../lib/site/public-response.ts';
import { originOf } from '../lib/site/structured-data.ts';

export const GET: APIRoute = async ({ url }) =>
  publicResponse(await feedXml(getPublished(), originOf(getSite(), url)), 'application/xml');
