import { island } from '../api/index.ts';
import { Workspace } from './Workspace.tsx';

export default island(Workspace);
