import { PluginView } from '../../../extensions/ui/index.ts';
import { useSwitchedRoute } from '../../../../admin/api/use-switched-route.ts';

export default function PluginPanels() {
  const { data } = useSwitchedRoute('/api/admin/dashboard/panels');
  return data?.panels.map(({ id, plugin, component }) => (
    <PluginView key={id} plugin={plugin} component={component} />
  ));
}
