import { Globe, Play } from 'lucide-react';
import { Button, confirm, useCommand } from 'orrery/plugin/ui';
import { useEffect, useEffectEvent, useRef } from 'react';

interface RunProbesProps {
  /** Also offers to check the links to other sites. */
  outside?: boolean;
  size?: 'small';
  /** A run has ended. */
  onDone: () => void;
}

export function RunProbes({ outside, size, onDone }: RunProbesProps) {
  const [inside, links] = [useCommand('run-probe'), useCommand('check-outside-links')];
  const current = [inside, links].find(({ running }) => running);
  const running = current !== undefined;
  const wasRunning = useRef(false);
  const finished = useEffectEvent(onDone);
  useEffect(() => {
    if (wasRunning.current && !running) finished();
    wasRunning.current = running;
  }, [running]);

  async function checkLinks() {
    const message =
      'This site will request every address that its published entries link to. On a large site that takes many minutes.';
    if (await confirm({ title: 'Check links to other sites?', message, confirmLabel: 'Check them' }))
      await links.run();
  }

  const { progress, cancel } = current ?? {};
  const done = progress && `${progress.done.toLocaleString()} of ${progress.total.toLocaleString()}`;
  return (
    <>
      {cancel && (
        <Button size={size} variant="ghost" onClick={cancel}>
          Cancel
        </Button>
      )}
      {outside && !running && (
        <Button size={size} icon={Globe} onClick={checkLinks}>
          Check outside links
        </Button>
      )}
      <Button size={size} icon={Play} busy={running} onClick={() => inside.run()}>
        {running ? (done ?? 'Running') : 'Run probes'}
      </Button>
    </>
  );
}
