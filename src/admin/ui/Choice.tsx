import type { ReactNode } from 'react';

export function toggled<Item>(list: Item[], item: Item, on: boolean): Item[] {
  const others = list.filter((other) => other !== item);
  return on ? [...others, item] : others;
}

interface ChoiceProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  title?: string;
  children: ReactNode;
}

/** One checkbox of a list. */
export function Choice({ checked, onChange, title, children }: ChoiceProps) {
  return (
    <label className="choice" title={title}>
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {children}
    </label>
  );
}
