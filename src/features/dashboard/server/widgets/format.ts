const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];

export function count(value: number): string {
  return value.toLocaleString('en');
}

/** 1_520_000, "B/s" → "1.52 MB/s". */
export function scaled(value: number, unit: string): string {
  const rounded = Number(value.toPrecision(3));
  const step = Math.min(Math.max(Math.floor(Math.log10(rounded) / 3), 0), PREFIXES.length - 1);
  return `${Number((rounded / 1000 ** step).toPrecision(3))} ${PREFIXES[step]}${unit}`;
}

/** In steps of 1,024, for a service that counts so itself: 8_589_934_592, "B" → "8 GiB". */
export function scaledBinary(value: number, unit: string): string {
  let step = 0;
  while (value / 1024 ** step >= 1023.5 && step < PREFIXES.length - 1) step++;
  const figure = value / 1024 ** step;
  const shown = figure >= 100 ? Math.round(figure) : Number(figure.toPrecision(3));
  return `${shown} ${step > 0 ? `${PREFIXES[step]!.toUpperCase()}i` : ''}${unit}`;
}

export function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

export function sum<Item>(items: Item[], value: (item: Item) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

/** The parts that are present: "a", undefined, "b" → "a · b". */
export function joined(...parts: (string | false | null | undefined)[]): string | undefined {
  return parts.filter(Boolean).join(' · ') || undefined;
}
