import type { Facilities } from './contracts/facilities.ts';
import type { Grant } from './installed.ts';

type Module = { facilitiesFor(grant: Grant): Facilities };

let load: () => Promise<Module>;

/** The Worker's entry calls this. The facilities draw on every feature, so this one cannot import them. */
export function setFacilities(loader: typeof load): void {
  load = loader;
}

export const loadFacilities = async () => (await load()).facilitiesFor;
