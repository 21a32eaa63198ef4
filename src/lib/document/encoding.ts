import { DocumentError, lineAt } from './document-error.ts';

/** `mixed` is UTF-8 with a few Windows-1252 bytes pasted in. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'mixed';

export interface Decoded {
  /** Without the byte-order mark; line ends are as in the file. */
  text: string;
  encoding: Encoding;
  bom: boolean;
}

/** Bytes 0x80 to 0x9F. Some runtimes decode this code page as Latin-1, and none can encode it. */
export const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const UTF8_SEQUENCE_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
const lenientUtf8 = new TextDecoder();

/** Reads a text file in whichever common encoding it was saved. Throws where the result would be a guess. */
export function decodeText(bytes: Uint8Array): Decoded {
  const decoded = decodeUtf16(bytes) ?? decodeEightBit(bytes);
  const nul = decoded.text.indexOf('\0');
  if (nul !== -1) {
    throw new DocumentError(
      'This is not a text file: it holds a NUL byte. Save it as UTF-8.',
      lineAt(decoded.text, nul),
    );
  }
  return decoded;
}

function decodeUtf16(bytes: Uint8Array): Decoded | undefined {
  const [first, second] = bytes;
  const bom = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  // With no mark, the ASCII that opens nearly every file gives UTF-16 away by its zero bytes.
  if (!bom && (bytes.length < 4 || (first !== 0 && second !== 0))) return undefined;
  const encoding = (bom ? first === 0xff : second === 0) ? 'utf-16le' : 'utf-16be';
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding, bom };
  } catch {
    throw new DocumentError('The file starts as UTF-16 but is cut short or damaged. Save it as UTF-8.');
  }
}

function decodeEightBit(bytes: Uint8Array): Decoded {
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return { text: strictUtf8.decode(bytes), encoding: 'utf-8', bom };
  } catch {
    return { ...decodeLegacy(toByteString(bom ? bytes.subarray(3) : bytes), bom), bom };
  }
}

function decodeLegacy(raw: string, marked: boolean): Omit<Decoded, 'bom'> {
  const pieces = raw.match(UTF8_SEQUENCE_OR_STRAY_BYTE) ?? [];
  const sequences = pieces.filter((piece) => piece.length > 1).length;
  if (marked || sequences * 2 > pieces.length) {
    const text = raw.replace(UTF8_SEQUENCE_OR_STRAY_BYTE, (piece) =>
      piece.length === 1
        ? fromWindows1252(piece)
        : lenientUtf8.decode(Uint8Array.from(piece, (char) => char.charCodeAt(0))),
    );
    return { text, encoding: 'mixed' };
  }
  const foreignAt = otherAlphabetAt(raw, pieces.length) ?? centralEuropeanAt(raw);
  if (foreignAt !== undefined) {
    throw new DocumentError(
      'The encoding is not UTF-8, UTF-16 or Windows-1252, and the file does not say which it is. Save it as UTF-8.',
      lineAt(raw, foreignAt),
    );
  }
  return { text: fromWindows1252(raw), encoding: 'windows-1252' };
}

/** Western text has accents here and there. Whole words of high bytes are Cyrillic, Greek or CJK. */
function otherAlphabetAt(raw: string, highBytes: number): number | undefined {
  const words = [...raw.matchAll(/[\x80-\xff]{4,}/g)].filter(([word]) => new Set(word).size > 2);
  return words.reduce((sum, [word]) => sum + word.length, 0) * 3 > highBytes ? words[0]?.index : undefined;
}

/**
 * Read as Windows-1252, the ł, ą, ś, ľ and ş of Windows-1250 and ISO 8859-2 are signs such as ³ inside a word. Czech has
 * ì for ě beside ø for ř, and no Western language has both.
 */
function centralEuropeanAt(raw: string): number | undefined {
  const [first, second] = raw.matchAll(/[a-z][±³¶¹º¾](?=[a-zóê])/gi);
  if (second) return first?.index;
  return /[a-z]ø[a-zíá]/i.test(raw) ? /[a-z]ì[a-z]/i.exec(raw)?.index : undefined;
}

function fromWindows1252(raw: string): string {
  return raw.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));
}

export function toByteString(bytes: Uint8Array): string {
  let raw = '';
  for (let at = 0; at < bytes.length; at += 8192)
    raw += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return raw;
}
