import { useEffect, useState } from 'react';

export type PanelName = 'details' | 'outline' | 'comments' | 'review' | 'history' | 'assistant' | 'plugins';

export interface Panes {
  files: boolean;
  preview: boolean;
  panel: PanelName | null;
}

export type Layout = Panes & { set(changes: Partial<Panes>): void };

const KEY = 'orrery:editor-layout';

/** At this width, as in workspace.css, a pane covers the text instead of standing beside it. */
const narrow = matchMedia('(width < 900px)');

export const isNarrow = () => narrow.matches;

function remembered(): Partial<Panes> {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? '{}') as Partial<Panes>;
  } catch {
    return {};
  }
}

function remember({ files, preview, panel }: Panes): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ files, preview, panel: panel && 'details' }));
  } catch {
    // Only a preference.
  }
}

function firstPanes(hasAssistant: boolean): Panes {
  const asked = new URLSearchParams(location.search).get('panel');
  const wanted = (['comments', 'review', 'history'] as const).find((name) => name === asked);
  // On a phone the verdict's buttons would cover the text that they are about.
  if (isNarrow())
    return { files: false, preview: false, panel: wanted === 'review' ? null : (wanted ?? null) };
  const panes: Panes = { files: true, preview: false, panel: null, ...remembered() };
  return { ...panes, panel: wanted ?? (hasAssistant ? 'assistant' : panes.panel) };
}

/** Which panes are open. Opening one closes others where the text would otherwise be squeezed. */
export function useLayout(hasAssistant: boolean): Layout {
  const [panes, setPanes] = useState(() => firstPanes(hasAssistant));
  useEffect(() => {
    const rearrange = () => setPanes(firstPanes(hasAssistant));
    narrow.addEventListener('change', rearrange);
    return () => narrow.removeEventListener('change', rearrange);
  }, [hasAssistant]);
  function set(changes: Partial<Panes>) {
    if (isNarrow()) return setPanes({ files: false, preview: false, panel: null, ...changes });
    const next = { ...panes, ...changes };
    const isCrowded = next.files && next.preview && next.panel && innerWidth < 1800;
    if (isCrowded) Object.assign(next, changes.files ? { panel: null } : { files: false });
    remember(next);
    setPanes(next);
  }
  return { ...panes, set };
}
