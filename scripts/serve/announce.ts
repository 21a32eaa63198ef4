/** Prints where the site is. */
export async function announce(url: string, _vars: Record<string, string>): Promise<void> {
  console.log(`\nOrrery is serving ${url}/\nThe admin is at ${url}/admin`);
}
