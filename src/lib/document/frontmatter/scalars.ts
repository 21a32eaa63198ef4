import type { Value } from './types.ts';

/** What an unquoted YAML scalar means. A number counts only if it prints back the same: "3" → 3, "3.0" → "3.0". */
export function plainScalar(text: string): Value {
  if (/^(?:true|True|TRUE)$/.test(text)) return true;
  if (/^(?:false|False|FALSE)$/.test(text)) return false;
  if (/^(?:|~|null|Null|NULL)$/.test(text)) return null;
  return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text;
}
