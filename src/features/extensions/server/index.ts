export { accessOf } from './access.ts';
export { flagRefusal, readFlags } from './flags/read-flags.ts';
export { sitePlugins } from './site-plugins.ts';
