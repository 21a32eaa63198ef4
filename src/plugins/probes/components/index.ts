export { ProbesPanel } from './ProbesPanel.tsx';
