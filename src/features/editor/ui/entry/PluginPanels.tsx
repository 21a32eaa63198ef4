import { useEffect, useState } from 'react';
import { useRoute } from '../../../../admin/api/index.ts';
import { PluginView } from '../../../extensions/ui/index.ts';
import { createHandle } from '../session/create-handle.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { usePause } from '../use-pause.ts';

const PAUSE_MS = 150;

interface PluginPanelsProps {
  session: EntrySession;
  readOnly: boolean;
  showText: () => void;
}

export function PluginPanels({ session, readOnly, showText }: PluginPanelsProps) {
  const [editor] = useState(() => createHandle(session, showText));
  const [text, setText] = useState(() => editor.text());
  const [selection, setSelection] = useState(() => editor.selection().text);
  usePause(session, setText);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    return editor.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(() => setSelection(editor.selection().text), PAUSE_MS);
    });
  }, [editor]);

  /** The front matter decides who sees the entry, so a proposal never reaches into it. */
  function propose(replacement: string, label: string) {
    if (readOnly) return;
    const { from, to } = editor.selection();
    const start = editor.bodyStart();
    const proposal = editor.propose({ from: Math.max(from, start), to: Math.max(to, start) }, label);
    proposal.update(replacement);
    proposal.finish();
  }

  const { collection, slug, path } = session;
  return useRoute('/api/admin/editor-panels').data?.panels.map(({ id, title, plugin, component }) => (
    <section key={id} className="plugin-panel stack" aria-label={title}>
      <h2>{title}</h2>
      <PluginView
        plugin={plugin}
        component={component}
        given={{
          entry: { collection, slug, path },
          text,
          selection,
          propose: (offered) => propose(offered, title),
        }}
      />
    </section>
  ));
}
