export { PublishReport } from './PublishReport.tsx';
