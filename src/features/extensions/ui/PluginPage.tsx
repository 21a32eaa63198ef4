import { Notice, PageHeader } from '../../../admin/ui/index.ts';
import { PluginView } from './PluginView.tsx';

interface PluginPageProps {
  plugin: string;
  component: string;
  label: string;
  /** Why the plugin is not running. */
  error?: string;
}

export default function PluginPage({ plugin, component, label, error }: PluginPageProps) {
  if (!error) return <PluginView plugin={plugin} component={component} />;
  return (
    <>
      <PageHeader title={label} />
      <Notice tone="error">
        The plugin {plugin} is not running. {error}
      </Notice>
    </>
  );
}
