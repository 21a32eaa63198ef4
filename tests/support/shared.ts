import { fileURLToPath } from 'node:url';

/** The folder of third-party test material beside the project. Only `tests/shared/` may read it. */
export const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));
export const BLOGS = ['jekyll', 'nodejs', 'otel', 'rust'];
