import type { AddedShortcode, Shortcode } from './shortcode.ts';

/** One that is inside another must have answered before the outer one can be asked, so each level takes a round. */
const MOST_ROUNDS = 4;
const MOST_CALLS = 500;

/**
 * Shortcodes that answer at once, from ones that take their time. `expand` is tried with them until it has asked
 * nothing new.
 */
export async function answered(
  added: readonly AddedShortcode[] = [],
  expand: (shortcodes: Shortcode[]) => void,
): Promise<Shortcode[]> {
  const answers = new Map<string, string | Error>();
  const asked = new Map<string, () => string | Promise<string>>();
  const shortcodes = added.map((shortcode): Shortcode => ({
    ...shortcode,
    arguments: shortcode.arguments ?? [],
    render({ named, positional, inner }) {
      const call = { args: Object.fromEntries(named), positional, inner };
      const key = JSON.stringify([shortcode.name, call]);
      const answer = answers.get(key);
      if (typeof answer === 'string') return answer;
      if (!answer) asked.set(key, () => shortcode.render(call));
      throw answer ?? new Error("the entry has too many of plugins' shortcodes, or nests them too deep");
    },
  }));
  for (let round = 0; round < MOST_ROUNDS && added.length > 0; round++) {
    asked.clear();
    expand(shortcodes);
    if (asked.size === 0) break;
    for (const [key, ask] of [...asked].slice(0, MOST_CALLS - answers.size)) {
      try {
        answers.set(key, String((await ask()) ?? ''));
      } catch (error) {
        answers.set(key, new Error(String(Object(error).message ?? error).replace(/\.$/, '')));
      }
    }
  }
  return shortcodes;
}
