export const LINE_END = /\r\n?|\n/g;

/** The line end that most lines have; LF if there are none. */
export function usualLineEnd(text: string): string {
  if (!text.includes('\r')) return '\n';
  const groups = Map.groupBy(text.match(LINE_END)!, (end) => end);
  return [...groups].reduce((most, group) => (group[1].length > most[1].length ? group : most))[0];
}
