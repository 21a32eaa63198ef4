export { Isolated } from './Isolated.tsx';
export type { EditorPanelProps } from './plugin-context.ts';
export { PluginView } from './PluginView.tsx';
