import * as z from 'zod';

/** A number, which PHP, Perl and XML-backed APIs often send as a string, and as an empty one for none. */
export const numeric = z.union([z.number(), z.string().transform(Number).pipe(z.number())]);
