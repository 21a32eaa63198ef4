import { afterEach, expect, test, vi } from 'vitest';
import { definePlugin, z } from 'orrery/plugin';
import { PluginRegistry } from './registry.ts';

afterEach(() => vi.useRealTimers());

const greet = {
  id: 'greet',
  title: 'Greet',
  phrase: '/greet',
  input: z.object({ name: z.string() }),
  run: ({ name }, { user }) => ({ message: `${user.name} greets ${name}` }),
};

const plugin = (changes = {}) =>
  definePlugin({
    id: 'sample',
    name: 'Sample',
    version: '1.0.0',
    capabilities: ['command'],
    initialize: ({ addCommand }) => addCommand(greet),
    ...changes,
  });

async function start(changes, site = { allow: ['command'] }) {
  const registry = new PluginRegistry('0.1.0');
  return { registry, status: await registry.register(plugin(changes), site) };
}

test('a command runs with checked input until its plugin is unregistered', async () => {
  const dispose = vi.fn<(...given: unknown[]) => void>();
  const { registry } = await start({ dispose });
  const context = { user: { name: 'Test Editor' } };
  expect(await registry.executeCommand('greet', { name: 'you' }, context)).toEqual({
    message: 'Test Editor greets you',
  });
  await expect(registry.executeCommand('greet', { name: 1 }, context)).rejects.toThrow(/not valid \(name:/);
  await registry.unregister('sample');
  expect(dispose).toHaveBeenCalledOnce();
  expect(registry.list()).toEqual([]);
  await expect(registry.executeCommand('greet', {}, context)).rejects.toThrow('There is no command "greet".');
});

test('a plugin gets only what it declares and the site allows', async () => {
  const initialize = ({ addCommand, addValidator }) => [addCommand(greet), addValidator(() => [])];
  const { registry, status } = await start(
    { capabilities: ['command', 'validation'], initialize },
    { allow: ['validation', 'storage'] },
  );
  expect(status).toMatchObject({ state: 'active', granted: ['validation'], withheld: ['command'] });
  expect(registry.extensions('command')).toEqual([]);
  expect(registry.extensions('validator')).toHaveLength(1);
});

test('config is checked, and its defaults filled in', async () => {
  const initialize = vi.fn<(...given: unknown[]) => void>();
  const config = z.object({ size: z.number(), unit: z.string().default('px') });
  expect((await start({ config, initialize }, { config: { size: 'big' } })).status.error).toMatch(
    /config is not valid \(size:/,
  );
  expect(initialize).not.toHaveBeenCalled();
  await start({ config, initialize }, { config: { size: 2 } });
  expect(initialize.mock.calls[0][0].config).toEqual({ size: 2, unit: 'px' });
});

test.each([
  [{ requires: '^2.0.0' }, 'It needs Orrery ^2.0.0, and this is 0.1.0.'],
  [{ requires: 'soon' }, /requires: expected a range/],
  [{ version: 'one' }, /version: expected a version/],
  [{ capabilities: ['root'] }, /capabilities\.0/],
  [
    { initialize: ({ addCommand, addPanel }) => [addCommand(greet), addPanel({ id: 'a' })] },
    /without declaring the capability "ui"/,
  ],
  [
    { initialize: async ({ addCommand }) => (addCommand(greet), Promise.reject(new Error('No luck.'))) },
    'No luck.',
  ],
])('a plugin that cannot start is reported and leaves nothing behind: %#', async (changes, error) => {
  const { registry, status } = await start(changes);
  expect(status.state).toBe('failed');
  expect(status.error).toMatch(error);
  await registry.register(plugin({ id: 'other', requires: '^0.1.0' }), { allow: ['command'] });
  expect(registry.extensions('command').map(({ plugin: id }) => id)).toEqual(['other']);
});

test.each(['^0.1.0', '~0.1.0', '0.1.x', '^0.2.0'])(
  'a plugin that requires %s runs on 0.2.0',
  async (requires) => {
    expect((await new PluginRegistry('0.2.0').register(plugin({ requires }))).state).toBe('active');
  },
);

test('one that hangs is given up, and cannot add anything later', async () => {
  vi.useFakeTimers();
  let context;
  const starting = start({ initialize: (given) => new Promise(() => (context = given)) });
  await vi.advanceTimersByTimeAsync(5000);
  expect((await starting).status.error).toBe('It did not start within 5 seconds.');
  expect(() => context.addCommand(greet)).toThrow(/only while it starts/);
});

test('two plugins cannot share an id or a command', async () => {
  const { registry } = await start();
  await expect(registry.register(plugin())).rejects.toThrow(/already registered/);
  const second = await registry.register(plugin({ id: 'other' }), { allow: ['command'] });
  expect(second.error).toBe('The command "greet" already belongs to "sample".');
});
