import { CAPABILITY_MEANINGS } from '../../src/features/extensions/server/capabilities.ts';
import { CAPABILITIES, readHost, type Capability } from '../../src/lib/catalog/plugin-settings.ts';
import { ask, hasTerminal } from '../io/confirm.ts';
import { CliError, messageOf } from '../io/exit.ts';

export interface Request {
  name: string;
  /** Undefined for a plugin of 0.1.0, whose manifest does not say. */
  capabilities?: Capability[];
  hosts?: string[];
  builtIn?: boolean;
}

export interface ConsentOptions {
  allow?: string;
  sandbox?: boolean;
  hosts?: string;
}

export interface Grant {
  allow: Capability[];
  sandboxed: boolean;
  hosts: string[];
}

const TRUSTED = 'Outside the sandbox it can read every draft and every secret, whatever you allow.';

const itemsOf = (list: string) => [
  ...new Set(
    list
      .toLowerCase()
      .split(/[\s,]+/)
      .filter((item) => item && item !== 'none'),
  ),
];

function readAllowed(list: string, { capabilities }: Request): Capability[] {
  const offered: readonly Capability[] = capabilities ?? CAPABILITIES;
  return itemsOf(list).map((item) => {
    const capability = offered.find((one) => one === item);
    if (capability) return capability;
    throw new CliError(
      `"${item}" cannot be allowed. Choose from ${[...offered, 'none'].join(', ')}.`,
      'usage',
    );
  });
}

function readHosts(list: string): string[] {
  try {
    return itemsOf(list).map(readHost);
  } catch (error) {
    throw new CliError(messageOf(error), 'usage');
  }
}

export function describeRequest({ capabilities, hosts = [] }: Request): string[] {
  const lines = (capabilities ?? CAPABILITIES).map(
    (one) => `  ${one.padEnd(15)} ${CAPABILITY_MEANINGS[one]}`,
  );
  const heading = capabilities
    ? `It asks ${capabilities.length > 0 ? 'to:' : 'for no capability.'}`
    : 'Its manifest does not say what it needs, so see its documentation. A plugin can be allowed to:';
  return [heading, ...lines, ...(hosts.length > 0 ? [`It asks to call ${hosts.join(', ')}.`] : [])];
}

/** A slip must not count as an answer, least of all to the question of the sandbox. */
async function agrees(question: string, usual: boolean): Promise<boolean> {
  const answer = await ask(`${question} ${usual ? '[Y/n]' : '[y/N]'}`);
  if (!answer) return usual;
  return /^(?:y|yes|n|no)$/i.test(answer) ? /^y/i.test(answer) : agrees(question, usual);
}

async function those<Item>(items: Item[], question: (item: Item) => string): Promise<Item[]> {
  const chosen = [];
  for (const item of items) if (await agrees(question(item), false)) chosen.push(item);
  return chosen;
}

async function askAllowed(request: Request): Promise<Capability[]> {
  if (!request.capabilities) return readAllowed(await ask('Which do you allow? List them:'), request);
  return those(request.capabilities, (one) => `Allow ${one}, so that it may ${CAPABILITY_MEANINGS[one]}?`);
}

/** The options that would stand for the answers that are still open. */
export function missingOptions(request: Request, { allow, sandbox, hosts }: ConsentOptions): string[] {
  const { capabilities = ['LIST'], hosts: wanted = [], builtIn } = request;
  return [
    allow === undefined && `--allow ${capabilities.join(',') || 'none'}`,
    sandbox === undefined && !builtIn && '--sandbox or --no-sandbox',
    sandbox !== false &&
      hosts === undefined &&
      wanted.length > 0 &&
      `for the sandbox, --hosts ${wanted.join(',')} or --hosts none`,
  ].filter((option) => option !== false);
}

/** What the owner grants, from the options, and from the terminal where they leave something open. */
export async function askConsent(request: Request, options: ConsentOptions): Promise<Grant> {
  const missing = missingOptions(request, options);
  const given = {
    allow: options.allow === undefined ? undefined : readAllowed(options.allow, request),
    hosts: options.hosts === undefined ? undefined : readHosts(options.hosts),
  };
  if (missing.length > 0 && !hasTerminal())
    throw new CliError(
      `There is no terminal to ask on, so say what you grant: ${missing.join('; ')}.`,
      'usage',
    );

  const allow = given.allow ?? (await askAllowed(request));
  const offersSandbox = !request.builtIn && !allow.includes('storage');
  const question = `${TRUSTED}\nRun it in the sandbox? On Cloudflare that needs the Workers Paid plan.`;
  const sandboxed = options.sandbox ?? (offersSandbox && (await agrees(question, true)));
  if (sandboxed && allow.includes('storage'))
    throw new CliError(
      '"storage" cannot be used in the sandbox. Leave it out, or give --no-sandbox.',
      'usage',
    );
  if (!sandboxed && given.hosts?.length)
    throw new CliError(
      '--hosts limits only a plugin in the sandbox. Outside it, one can call any host.',
      'usage',
    );
  const hosts = sandboxed
    ? (given.hosts ?? (await those(request.hosts ?? [], (host) => `Let it call ${host}?`)))
    : [];

  if (missing.length > 0) {
    const warning =
      allow.includes('storage') && !request.builtIn ? `"storage" rules out the sandbox. ${TRUSTED}\n` : '';
    const summary = `${request.name} ${sandboxed ? 'in the sandbox' : 'as trusted code'}, allowed ${allow.join(', ') || 'nothing'}`;
    if (!(await agrees(`${warning}Add ${summary}?`, false))) throw new CliError('Nothing was changed.');
  }
  return { allow, sandboxed, hosts };
}
