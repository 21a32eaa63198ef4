const WORDS_A_MINUTE = 230;
const IDEOGRAPHS_A_MINUTE = 450;

const isIdeograph = (code: number) => code >= 0x3040 && code <= 0x9fff;

/** Chinese and Japanese have no spaces, so they are counted by the character. */
export function readingMinutes(text: string): number {
  let words = 0;
  let ideographs = 0;
  let inWord = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const letter = code > 32 && !isIdeograph(code);
    if (isIdeograph(code)) ideographs++;
    if (letter && !inWord) words++;
    inWord = letter;
  }
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + ideographs / IDEOGRAPHS_A_MINUTE));
}
