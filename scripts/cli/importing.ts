import type { Command } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { counted } from '../../src/lib/document/prose/counted.ts';
import { checkFolder, describeFinding } from '../check-site/check-folder.ts';
import type { Imported } from '../import/import-site.ts';
import type { Note } from '../import/plan.ts';

/** The flags that `import` and `new --from` share. Each is a key of `ImportOptions`. */
export function addImportOptions(command: Command): void {
  command
    .option('--posts <folder>', "the source's folder of posts, if Orrery does not know its layout")
    .option('--media <folder>', "the folder of an export's images and other uploads")
    .option('--download', "download an export's images from the addresses in its posts")
    .option('--old-url <address>', "the exported site's address, which Ghost and Substack leave out");
}

/** An import keeps little, but makes much garbage. On a machine with memory to spare, V8 would let that pile up. */
export function keepHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=50');
}

/** Many files of one folder with one reason share a line, which still names each, so that the other notes are not buried. */
function describeNotes(notes: Note[]): string[] {
  const placeOf = ({ path, line }: Note) => (line ? `${path}:${line}` : path);
  const folderOf = ({ path }: Note) => path.slice(0, path.lastIndexOf('/') + 1);
  const groups = Map.groupBy(notes, (note) => `${folderOf(note)}\n${note.reason}`);
  return [...groups.values()].flatMap((group) => {
    const [folder, reason] = [folderOf(group[0]!), group[0]!.reason];
    if (!folder || group.length <= 3) return group.map((note) => `${placeOf(note)}: ${reason}.`);
    const names = group.map((note) => placeOf(note).slice(folder.length)).join(', ');
    return `Each of these ${group.length} in ${folder}: ${reason}.\n  ${names}`;
  });
}

/** What an import did or would do, for `--json` and in lines. */
export function describeImport({ name, written, unchanged, merged, notes }: Imported, dryRun: boolean) {
  const had = unchanged > 0 ? ` ${counted(unchanged, 'file was', 'files were')} here already.` : '';
  const settings = merged.length > 0 ? `, and ${dryRun ? 'add' : 'added'} to ${merged.join(', ')}` : '';
  return {
    data: { source: name, imported: written, unchanged, merged, leftOut: notes, dryRun },
    lines: [
      ...describeNotes(notes),
      `${dryRun ? 'Would bring' : 'Brought'} ${counted(written, 'file')} from ${name}${settings}.${had}`,
    ],
  };
}

/** What `orrery check` finds in the site at `root`, less what was left behind, which `describeImport` lists. */
export async function describeSite(root: string, progress: (line: string) => void) {
  const { entries, findings } = await checkFolder(root, progress);
  const problems = findings.filter(({ kind }) => kind !== 'left-behind');
  return {
    data: { entries, problems },
    lines: problems.map(describeFinding),
    summary: `Entries: ${entries}. Problems: ${problems.length}.`,
  };
}
