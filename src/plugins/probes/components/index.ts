export { ProbesPage } from './ProbesPage.tsx';
export { ProbesPanel } from './ProbesPanel.tsx';
