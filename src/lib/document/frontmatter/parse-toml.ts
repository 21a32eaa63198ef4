import { parse, TomlError } from 'smol-toml';
import { DocumentError } from '../document-error.ts';

export function parseToml(source: string): unknown {
  try {
    const data = parse(source.replace(/\r(?!\n)/g, '\n'), { integersAsBigInt: 'asNeeded' });
    // A TOML date prints back in its own form: a day, a local time or a time with its offset.
    return JSON.parse(
      JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? String(value) : value)),
    );
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new DocumentError(error.message.split('\n')[0]!.replace('Invalid TOML document: ', ''), error.line);
  }
}
