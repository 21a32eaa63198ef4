// Both modules are written at build time by src/integration/vite/orrery-plugins.ts.

declare module 'virtual:orrery-plugins' {
  const installed: import('./installed.ts').InstalledPlugin[];
  export default installed;
}

declare module 'virtual:orrery-plugin-components' {
  const modules: Record<string, () => Promise<Record<string, import('react').ComponentType | undefined>>>;
  export const builtIn: string[];
  export default modules;
}
