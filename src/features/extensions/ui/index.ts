export { Isolated } from './Isolated.tsx';
export { PluginView } from './PluginView.tsx';
