import { createElement, lazy, useMemo, type ComponentType } from 'react';
import modules, { builtIn } from 'virtual:orrery-plugin-components';
import { pluginAddress } from '../plugin-address.ts';
import { Isolated } from './Isolated.tsx';
import { PluginContext, type EditorPanelProps } from './plugin-context.ts';

const SandboxFrame = lazy(() => import('./sandbox/SandboxFrame.tsx'));

const loaded = new Map<string, ComponentType>();

function trustedComponent(plugin: string, name: string): ComponentType {
  const key = `${plugin}/${name}`;
  async function load() {
    const component = (await modules[plugin]!())[name];
    if (!component) throw new Error(`The plugin "${plugin}" has no component "${name}".`);
    return { default: component };
  }
  if (!loaded.has(key)) loaded.set(key, lazy(load));
  return loaded.get(key)!;
}

interface PluginViewProps {
  plugin: string;
  /** The name of an export of its `components` module. */
  component: string;
  given?: EditorPanelProps;
}

/** A plugin's component, fetched when it is first drawn. The build leaves out a sandboxed plugin's, which gets a frame. */
export function PluginView({ plugin: id, component, given }: PluginViewProps) {
  const plugin = useMemo(() => ({ id, address: pluginAddress(id, builtIn.includes(id)) }), [id]);
  return (
    <Isolated>
      {Object.hasOwn(modules, id) ? (
        <PluginContext value={plugin}>
          {createElement(trustedComponent(id, component), given as object)}
        </PluginContext>
      ) : (
        <SandboxFrame plugin={plugin} component={component} given={given} />
      )}
    </Isolated>
  );
}
