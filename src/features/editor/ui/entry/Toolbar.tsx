import { redo, undo } from '@codemirror/commands';
import type { Command } from '@codemirror/view';
import {
  Bold,
  ClipboardCheck,
  Code,
  Eye,
  FileCode,
  Heading,
  History,
  Image,
  Italic,
  Link,
  List,
  ListTree,
  MessageSquare,
  Redo2,
  Puzzle,
  SlidersHorizontal,
  Sparkles,
  TextQuote,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import { useState } from 'react';
import { useRoute } from '../../../../admin/api/index.ts';
import { Button, IconButton } from '../../../../admin/ui/index.ts';
import { shortcutLabel } from '../../../../admin/ui/Kbd.tsx';
import type { EntrySession } from '../session/entry-session.ts';
import { chooseView, writing } from '../views.ts';
import * as commands from '../text/commands.ts';
import { startLink } from '../text/extensions.ts';
import { insertImage, uploadInto } from '../text/uploads.ts';
import type { Layout, PanelName } from '../use-layout.ts';
import { ImagePicker } from '../late-views.ts';

const FORMATS: { label: string; icon: LucideIcon; run: Command; keys?: string }[] = [
  { label: 'Bold', icon: Bold, run: commands.toggleBold, keys: 'Mod+B' },
  { label: 'Italic', icon: Italic, run: commands.toggleItalic, keys: 'Mod+I' },
  { label: 'Link', icon: Link, run: startLink, keys: 'Mod+K' },
  { label: 'Heading', icon: Heading, run: commands.cycleHeading },
  { label: 'List', icon: List, run: commands.toggleList },
  { label: 'Quote', icon: TextQuote, run: commands.toggleQuote },
  { label: 'Code', icon: Code, run: commands.toggleCode },
  { label: 'Undo', icon: Undo2, run: undo, keys: 'Mod+Z' },
  { label: 'Redo', icon: Redo2, run: redo },
];

export const PANELS: Record<PanelName, { label: string; icon: LucideIcon }> = {
  assistant: { label: 'Assistant', icon: Sparkles },
  details: { label: 'Details', icon: SlidersHorizontal },
  comments: { label: 'Comments', icon: MessageSquare },
  outline: { label: 'Outline', icon: ListTree },
  review: { label: 'Review', icon: ClipboardCheck },
  history: { label: 'History', icon: History },
  plugins: { label: 'Plugins', icon: Puzzle },
};

interface ToolbarProps {
  session: EntrySession;
  layout: Layout;
  readOnly: boolean;
  hasAssistant: boolean;
  /** Absent for somebody who may not see the comments. */
  openThreads?: number;
}

export function Toolbar({ session, layout, readOnly, hasAssistant, openThreads }: ToolbarProps) {
  const { view } = session;
  const Formats = session.viewName === 'writing' ? writing?.Formats : undefined;
  const [picking, setPicking] = useState(false);
  const hasPlugins = Boolean(useRoute('/api/admin/editor-panels').data?.panels.length);
  const panels = (Object.keys(PANELS) as PanelName[]).filter(
    (name) =>
      (name !== 'assistant' || hasAssistant) &&
      (name !== 'plugins' || hasPlugins) &&
      (name !== 'history' || !readOnly) &&
      (name !== 'comments' || openThreads !== undefined),
  );
  const format = ({ label, icon, run, keys }: (typeof FORMATS)[number]) => (
    <IconButton
      key={label}
      icon={icon}
      label={label}
      title={keys ? `${label} (${shortcutLabel(keys)})` : label}
      // The text keeps the focus, and a phone its keyboard.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => {
        view.focus();
        run(view);
      }}
    />
  );
  function stopPicking() {
    setPicking(false);
    requestAnimationFrame(() => view.focus());
  }

  return (
    <div className="toolbar">
      {!readOnly && (
        <div className="toolbar-formats" role="group" aria-label="Formatting">
          {Formats ? (
            <Formats session={session} />
          ) : (
            <>
              {FORMATS.slice(0, 3).map(format)}
              <IconButton icon={Image} label="Insert an image" onClick={() => setPicking(true)} />
              {FORMATS.slice(3).map(format)}
            </>
          )}
        </div>
      )}
      <div className="toolbar-panes" role="group" aria-label="Panes">
        <IconButton
          icon={FileCode}
          label="Source view"
          aria-pressed={!Formats}
          onClick={() => {
            void chooseView(session, Formats ? 'source' : 'writing');
            if (matchMedia('(pointer: fine)').matches) view.focus();
          }}
        />
        <Button
          variant="ghost"
          icon={Eye}
          aria-pressed={layout.preview}
          title={`Preview (${shortcutLabel('Mod+Shift+P')})`}
          onClick={() => layout.set({ preview: !layout.preview })}
        >
          <span>Preview</span>
        </Button>
        {panels.map((name) => (
          <Button
            key={name}
            variant="ghost"
            icon={PANELS[name].icon}
            title={PANELS[name].label}
            aria-pressed={layout.panel === name}
            onClick={() => layout.set({ panel: layout.panel === name ? null : name })}
          >
            <span>{PANELS[name].label}</span>
            {name === 'comments' && openThreads! > 0 && <b className="small">{openThreads}</b>}
          </Button>
        ))}
      </div>
      {picking && (
        <ImagePicker
          onPick={({ markdown }) => insertImage(view, markdown)}
          onFiles={(files) => void uploadInto(view, files)}
          onClose={stopPicking}
        />
      )}
    </div>
  );
}
