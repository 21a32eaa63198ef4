import { fenceTracker } from '../../../prose/blocks.ts';
import { countEach } from '../../../prose/words.ts';
import type { TranscriptBuilder } from '../builder.ts';
import type { Sink } from '../lines.ts';
import { roleOf } from './messages.ts';

const TIME = String.raw`(?:[[(]?\d{1,2}:\d\d(?::\d\d)?(?: ?[AP]M)?[\])]? ?)?`;
const NAME = String.raw`(\p{L}[\p{L}\p{M}\d_.'-]{0,24}(?: [\p{L}\p{M}\d.'-]{1,24}){0,2}?)(?: said)?`;
const INLINE = new RegExp(
  `^ {0,3}${TIME}(?:\\*\\*|__)?${NAME} ?${TIME}(?:\\*\\*|__)?(?::(?:\\*\\*|__)?(?:\\s+|$)|：)(.*)`,
  'u',
);
const HEADING = new RegExp(
  `^(?:#{1,6} (?:\\p{Extended_Pictographic}\\S{0,8} )?|\\*\\*)${NAME}:?(?:\\*\\*)?\\s*$`,
  'u',
);
const TURN_SIZE = 3000;

function labelOf(line: string): { name: string; rest: string } | undefined {
  const heading = HEADING.exec(line)?.[1];
  if (heading && roleOf(heading)) return { name: heading, rest: '' };
  const [, name, rest = ''] = INLINE.exec(line) ?? [];
  return name ? { name, rest } : undefined;
}

/** Tells a speaker's label from a line such as "Error: …", by the labels that the start of the file uses. */
function speakerTest(head: string[]): ((name: string) => boolean) | undefined {
  const track = fenceTracker();
  const lines = head.filter((line) => track(line).role === 'prose' && line.trim());
  const names = countEach(lines.flatMap((line) => labelOf(line)?.name ?? []));
  const roles = new Set([...names.keys()].map(roleOf));
  if (roles.has('assistant') || (roles.has('user') && roleOf(labelOf(lines[0] ?? '')?.name ?? ''))) {
    // The person may go by their own name, and "A:" answers only a "Q:".
    const person = roles.has('user') ? undefined : [...names.keys()].find((name) => !roleOf(name));
    return (name) => Boolean(roleOf(name)) || name === person || (name === 'A' && names.has('Q'));
  }
  const people = [...names].filter(
    ([name]) =>
      /^[^\p{Ll}]/u.test(name) &&
      !/^(?:note|todo|error|warning|tip|example|step|date|title|update)\b/i.test(name),
  );
  const said = people.reduce((sum, [, count]) => sum + count, 0);
  const isDialogue = people.length > 1 && said > people.length && said * 4 >= lines.length;
  return isDialogue ? (name) => people.some(([known]) => known === name) : undefined;
}

/** Plain text or Markdown: a dialogue if it labels its speakers, and otherwise one person's notes. */
export function textReader(builder: TranscriptBuilder, head: string[]): Sink {
  const frontmatter =
    /^(?:---|\+\+\+)\s*$/.test(head[0] ?? '') && /^[\w-]+ ?[:=]/.test(head[1] ?? '')
      ? head.indexOf(head[0] ?? '', 1) + 1
      : 0;
  builder.title = head
    .slice(0, frontmatter)
    .map((line) => /^title ?[:=] *["']?(.*?)["']?$/.exec(line)?.[1] ?? '')
    .join('');
  const isSpeaker = speakerTest(head.slice(frontmatter));
  builder.format = isSpeaker ? 'dialogue' : 'notes';
  const hasAssistant = head.some((line) => roleOf(labelOf(line)?.name ?? '') === 'assistant');
  const track = fenceTracker();
  let name = '';
  let text = '';
  let number = 0;
  let enclosed = false;

  function flush() {
    const role =
      name === 'A' && !hasAssistant
        ? 'assistant'
        : (roleOf(name) ?? (name && hasAssistant ? 'user' : 'speaker'));
    if (role === 'hidden') builder.hide();
    else
      builder.say(
        role,
        text.replace(/\n(?:---|\* \* \*)\s{0,10}$/, ''),
        role === 'speaker' ? name : undefined,
      );
    text = '';
  }

  return {
    write(line) {
      if (number++ < frontmatter) return;
      const prose = track(line).role === 'prose';
      const label = prose && isSpeaker ? labelOf(line) : undefined;
      // A key or a model's reasoning must stay in one turn to be recognised.
      if (/-----(?:BEGIN|END)|<\/?think/.test(line)) enclosed = !/-----END|<\/think/.test(line);
      if (label && isSpeaker?.(label.name)) {
        flush();
        name = label.name;
        text = label.rest;
      } else if (
        prose &&
        !name &&
        builder.isEmpty &&
        !text.trim() &&
        !builder.title &&
        line.startsWith('# ')
      ) {
        builder.title = line.slice(2);
      } else {
        const pause = /^#{1,2} /.test(line) || (text.length > TURN_SIZE && !line.trim());
        if (
          (prose && !name && !enclosed && pause) ||
          (text.length > 60 * TURN_SIZE && !enclosed) ||
          text.length > 130 * TURN_SIZE
        )
          flush();
        text += `\n${line}`;
      }
    },
    end: flush,
  };
}
