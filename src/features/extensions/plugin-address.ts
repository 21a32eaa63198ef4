/** Where a plugin's pages are below `/admin/`, and its routes below `/api/admin/`. No later route of Orrery's can take it. */
export const pluginAddress = (id: string, builtIn = false) => (builtIn ? id : `plugins/${id}`);
