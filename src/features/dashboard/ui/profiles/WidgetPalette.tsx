import type { WidgetSummary } from '../../server/view.ts';
import { CATEGORIES } from '../../../extensions/index.ts';
import { Card } from '../../../../admin/ui/index.ts';
import { Choice } from '../../../../admin/ui/Choice.tsx';

interface WidgetPaletteProps {
  widgets: WidgetSummary[];
  chosen: string[];
  onToggle: (id: string, on: boolean) => void;
}

export function WidgetPalette({ widgets, chosen, onToggle }: WidgetPaletteProps) {
  const groups = Map.groupBy(widgets, ({ category }) => category);
  return (
    <Card title="Widgets" className="widget-palette">
      {CATEGORIES.filter((category) => groups.has(category)).map((category) => (
        <fieldset key={category}>
          <legend>{category}</legend>
          {groups.get(category)!.map(({ id, title, description }) => (
            <Choice
              key={id}
              title={description}
              checked={chosen.includes(id)}
              onChange={(on) => onToggle(id, on)}
            >
              {title}
            </Choice>
          ))}
        </fieldset>
      ))}
    </Card>
  );
}
