interface Searchable {
  name: string;
  description: string;
  capabilities: string[];
  signer?: { name?: string };
}

/** The first version of each plugin in a directory that has all of the words. */
export function searchDirectory<Plugin extends Searchable>(plugins: Plugin[], query: string): Plugin[] {
  const words = query.toLowerCase().split(/\s+/);
  const seen = new Set<string>();
  return plugins.filter(({ name, description, capabilities, signer }) => {
    if (seen.has(name)) return false;
    seen.add(name);
    const text = [name, description, ...capabilities, signer?.name].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
