import { leadingBlock } from '../../../../lib/document/frontmatter/leading-block.ts';
import * as z from 'zod';
import {
  askForJson,
  material,
  ModelError,
  roomFor,
  splitToFit,
  systemPrompt,
} from '../../../assistant/index.ts';
import { proseOf, type Block } from '../../../../lib/document/prose/blocks.ts';
import { counted } from '../../../../lib/document/prose/counted.ts';
import { matchTags } from '../../../../lib/document/prose/match-tags.ts';
import { plain } from '../../../../lib/document/prose/sentences.ts';
import { wholeSession } from '../outline/outline.ts';
import { WORD_LIMITS } from '../outline/statement.ts';
import { FORMATS } from '../transcript.ts';
import { markCode, markersIn, restoreCode } from './code-markers.ts';
import { MOODS, type Draft } from './draft.ts';
import { cautions, extractDraft, type Session } from './extract-draft.ts';
import { askInPieces, type ModelWork } from './model-work.ts';

const JOBS = {
  journal:
    'Turn the session into a journal entry. Keep the order of events, the dead ends and each decision with its reason.',
  posts:
    'Turn the session into a blog post. Find the narrative: the problem, what was learned and the result. Drop the back-and-forth, and never mention a chat.',
};
const RULES =
  'In the session, quoted lines are what the author asked. A step that failed must not be told as a success. Write Markdown with ## headings and no title. Write no code yourself: where code belongs, put its marker, such as [[CODE 1]], on a line of its own.';

/** The characters that a prompt gives to the last answer's end, and to the beginnings of the code. */
const [TAIL, GLIMPSES] = [600, 2000];

const line = (longest: number) => z.string().transform(plain).pipe(z.string().min(1).max(longest));
const headSchema = z.object({
  title: line(120),
  description: line(220),
  mood: z.enum(MOODS).optional().catch(undefined),
});

/** The draft that a model writes, from the whole session. */
export async function writeDraft(session: Session, work: ModelWork): Promise<Draft> {
  const { transcript, analysis, target, siteTags } = session;
  const extract = extractDraft(session);
  const source = wholeSession(transcript, analysis);
  const { pieces, code } = markCode(
    source,
    roomFor(work.model, systemPrompt(work.profile, JOBS[target] + RULES) + ' '.repeat(TAIL + GLIMPSES), 0.8),
  );
  const length = ` Write at most ${Math.max(60, Math.floor(WORD_LIMITS[target] / pieces.length))} words.`;
  const answers = await askInPieces(work, pieces, (piece, earlier) => ({
    system: systemPrompt(
      work.profile,
      `${JOBS[target]} ${RULES}${length}${position(earlier.length, pieces.length)}`,
    ),
    user:
      material('subject', extract.title) +
      material('end of what you wrote so far', earlier.at(-1)?.slice(-TAIL) ?? '') +
      material('session', piece) +
      material('how each piece of code begins', glimpses(piece, code)),
  }));
  const { text, invented, placed } = restoreCode(answers.map(withoutHead).join('\n\n'), code, source);
  const left = code.length - placed.size;
  const body = `${text}\n`;
  const head = await writeHead(text, work);
  const title = head?.title ?? extract.title;
  const unknown = unknownNames(text, JSON.stringify(transcript.turns) + source);
  return {
    title,
    description: head?.description ?? extract.description,
    tags: matchTags(title, body, siteTags),
    mood: extract.mood && (head?.mood ?? extract.mood),
    body,
    notes: [
      `Written by ${work.model.name} (${FORMATS[transcript.format]}). Check it against the session.`,
      ...(invented > 0
        ? [
            `Removed ${invented === 1 ? 'a code block' : `${invented} code blocks`} that the session does not hold.`,
          ]
        : []),
      ...(left > 0 ? [`The model left out ${counted(left, 'code block')} of ${code.length}.`] : []),
      ...(unknown.length > 0 ? [`Not in the session: ${unknown.join(', ')}.`] : []),
      ...(head
        ? []
        : ["The model gave no usable title, so the title and description are the session's own."]),
      ...cautions(transcript, analysis),
    ],
  };
}

function position(index: number, total: number): string {
  if (total === 1) return '';
  const ends = `${index > 0 ? ' Go on without a new introduction.' : ''}${index < total - 1 ? ' Write no conclusion.' : ''}`;
  return ` This is part ${index + 1} of ${total}.${ends}`;
}

function glimpses(piece: string, code: Block[]): string {
  const numbers = markersIn(piece);
  const room = Math.min(600, Math.floor(GLIMPSES / numbers.length));
  return numbers.map((number) => `CODE ${number}: ${code[number - 1]?.text.slice(0, room)}`).join('\n\n');
}

/** Models add front matter and a title though told not to. */
const withoutHead = (answer: string) =>
  answer
    .slice(leadingBlock(answer)?.bodyStart)
    .replace(/^[\r\n]+/, '')
    .replace(/^# .*\n+/, '');

/** Inline code can't be taken out of a sentence, so what the session never mentions is reported. */
function unknownNames(markdown: string, source: string): string[] {
  const spans = new Set(proseOf(markdown).match(/`[^`\n]{1,80}`/g));
  return [...spans].filter((span) => !source.includes(span.slice(1, -1))).slice(0, 8);
}

async function writeHead(body: string, { model, profile, signal }: ModelWork) {
  const job = `Give the post a title of at most 70 characters, a meta description of at most 160, and the mood of the work. Answer with JSON of this shape: {"title": "…", "description": "…", "mood": "${MOODS.join(' | ')}"}`;
  const system = systemPrompt(profile, job);
  const [opening = ''] = splitToFit(proseOf(body).slice(0, 6000), roomFor(model, system, 0.2));
  const prompt = { system, user: material('post', opening) };
  return askForJson(model, prompt, headSchema, signal).catch((error: unknown) => {
    if (error instanceof ModelError && error.code === 'bad_answer') return undefined;
    throw error;
  });
}
