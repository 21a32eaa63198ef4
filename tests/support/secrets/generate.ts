/** Secrets in the shapes that their issuers document, made at run time so that no scanner finds one in the repository. */

export type Random = () => number;

export function seeded(seed: number): Random {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const DIGITS = '0123456789';
const HEX = `${DIGITS}abcdef`;
const ALNUM = LOWER + UPPER + DIGITS;
const URL_SAFE = `${ALNUM}_-`;
const BASE64 = `${ALNUM}+/`;

export interface Sample {
  family: string;
  /** What must not survive. */
  secret: string;
  text: string;
}

const ANYWHERE = [
  (value: string) => value,
  (value: string) => `I pasted ${value} by mistake.`,
  (value: string) => `export VALUE="${value}"`,
  (value: string) => JSON.stringify({ output: `first line\n${value}\nlast line` }),
  (value: string) => `キーは${value}です`,
  (value: string) => `| name | \`${value}\` |`,
];

const TOKEN_PLACES = [
  (value: string) => `GITEA_TOKEN=${value}`,
  (value: string) => `const apiKey = '${value}';`,
  (value: string) => `{"client_secret": "${value}"}`,
  (value: string) => `aws_secret_access_key = ${value}`,
  (value: string) => `curl -H "Authorization: Bearer ${value}" https://example.com`,
  (value: string) => `https://example.com/feed?access_token=${value}&page=2`,
  (value: string) => `X-Api-Key: ${value}`,
  (value: string) => `deploy --token ${value}`,
];

const PASSWORD_PLACES = [
  (value: string) => `DB_PASSWORD=${value}`,
  (value: string) => `  password: ${value}`,
  (value: string) => `connect({ user: "app", password: "${value}" })`,
  (value: string) => `postgres://app:${value}@db.example.com:5432/app`,
  (value: string) => `mysql -u root -p${value} app`,
  (value: string) => `Server=db;User Id=app;Password=${value};`,
  (value: string) => `<password>${value}</password>`,
  (value: string) => `the password is ${value}`,
];

export function generateSamples(random: Random): Sample[] {
  const of = (alphabet: string, length: number) =>
    Array.from({ length }, () => alphabet[Math.floor(random() * alphabet.length)]).join('');
  const upTo = (limit: number) => Math.floor(random() * limit);
  const place = (family: string, secret: string, places = ANYWHERE, whole = secret) =>
    places.map((put) => ({ family, secret, text: put(whole) }));
  const keys = [
    `ghp_${of(ALNUM, 36)}`,
    `github_pat_${of(ALNUM, 22)}_${of(ALNUM, 59)}`,
    `glpat-${of(URL_SAFE, 20)}`,
    `AKIA${of(`${UPPER}234567`, 16)}`,
    `AIza${of(URL_SAFE, 35)}`,
    `sk-proj-${of(URL_SAFE, 74)}T3BlbkFJ${of(URL_SAFE, 74)}`,
    `sk-ant-api03-${of(URL_SAFE, 93)}AA`,
    `sk_live_${of(ALNUM, 24)}`,
    `xoxb-${of(DIGITS, 12)}-${of(DIGITS, 12)}-${of(ALNUM, 24)}`,
    `npm_${of(ALNUM, 36)}`,
    `hf_${of(LOWER + UPPER, 34)}`,
    `SG.${of(ALNUM, 22)}.${of(ALNUM, 43)}`,
    `dckr_pat_${of(URL_SAFE, 27)}`,
    `tskey-auth-${of(ALNUM, 12)}-${of(ALNUM, 32)}`,
    `cfut_${of(ALNUM, 40)}${of(HEX, 8)}`,
    `eyJ${of(URL_SAFE, 33)}.eyJ${of(URL_SAFE, 60)}.${of(URL_SAFE, 43)}`,
  ];
  const keyLine = of(BASE64, 64);
  const pem = `-----BEGIN ${'PRIVATE'} KEY-----\nMII${of(BASE64, 61)}\n${keyLine}\n`;
  const name = of(LOWER, 7);
  return [
    ...keys.flatMap((key) => place('Keys with a known prefix', key)),
    ...place('Private keys', keyLine, ANYWHERE, `${pem}${of(BASE64, 10)}==\n-----END PRIVATE KEY-----`),
    ...place('Private keys', keyLine, ANYWHERE, pem),
    ...[of(HEX, 40), of(ALNUM, 32), of(BASE64, 40)].flatMap((token) =>
      place('Named tokens', token, TOKEN_PLACES),
    ),
    ...[of(ALNUM, 16), `${of(LOWER, 7)}${upTo(100)}!`, `${of(ALNUM, 3)}${of(`${ALNUM}!#%^*@`, 11)}`].flatMap(
      (password) => place('Passwords', password, PASSWORD_PLACES),
    ),
    ...place('E-mail addresses', `${name}.${of(LOWER, 5)}@${of(LOWER, 8)}.example`),
    ...[`/home/${name}/src`, `/Users/${name}`, `C:\\Users\\${name}\\src`].flatMap((path) =>
      place('Home directories', name, ANYWHERE, path),
    ),
    ...[
      `10.${upTo(256)}.${upTo(256)}.${upTo(256)}`,
      `192.168.${upTo(256)}.${upTo(256)}`,
      `172.${16 + upTo(16)}.0.${upTo(256)}`,
      `fd${of(HEX, 2)}:${of(HEX, 4)}::${of(HEX, 3)}`,
      `${name}.tail${of(HEX, 4)}.ts.net`,
    ].flatMap((address) => place('Private addresses', address)),
  ];
}

/** Whether any telling part of the secret, eight characters in a row, is still there. */
export function leaks(clean: string, secret: string): boolean {
  const size = Math.min(8, secret.length);
  return Array.from({ length: secret.length - size + 1 }).some((_, at) =>
    clean.includes(secret.slice(at, at + size)),
  );
}
