import { Badge } from '../ui/Badge.tsx';

export function Count({ value, of }: { value?: number; of: string }) {
  if (!value) return null;
  return (
    <Badge tone="info" className="shell-count">
      {value > 999 ? '999+' : value}
      <span className="sr-only"> {of}</span>
    </Badge>
  );
}
