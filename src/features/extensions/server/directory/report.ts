import * as z from 'zod';
import { version } from '../../../../../package.json';
import { getCatalog } from '../../../../lib/content-api.ts';
import { messageOf } from '../failure.ts';
import { readDirectory } from './directory.ts';

export const directoryReportSchema = z.object({
  address: z.string().optional().describe('Absent for the directory that Orrery ships.'),
  error: z.string().optional().describe('Why the directory could not be read.'),
  orreryVersion: z.string(),
  plugins: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      version: z.string(),
      description: z.string(),
      homepage: z.string().optional(),
      capabilities: z.array(z.string()),
      hosts: z.array(z.string()).optional(),
      requires: z.string().optional(),
      fits: z.boolean(),
      builtIn: z.boolean(),
      signer: z.object({ name: z.string().optional(), key: z.string() }).optional(),
      hash: z.string().optional(),
      tarball: z.string().optional(),
    }),
  ),
  faults: z
    .array(z.object({ name: z.string().optional(), message: z.string() }))
    .describe('Why an entry is left out.'),
});

export type DirectoryReport = z.infer<typeof directoryReportSchema>;

export async function directoryReport(): Promise<DirectoryReport> {
  const address = getCatalog().site.pluginDirectory;
  const directory = await readDirectory(address, version).catch((error: unknown) => {
    return { address, error: messageOf(error), plugins: [], faults: [] };
  });
  return { ...directory, orreryVersion: version };
}
