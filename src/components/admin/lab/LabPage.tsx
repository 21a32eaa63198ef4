import { island } from '../api/index.ts';
import type { EditorSetup } from '../editor/editor-setup.ts';
import { Workspace } from '../editor/Workspace.tsx';
import { Assistant } from './Assistant.tsx';

function LabPage({ setup }: { setup: EditorSetup }) {
  return <Workspace setup={setup} assistant={Assistant} />;
}

export default island(LabPage);
