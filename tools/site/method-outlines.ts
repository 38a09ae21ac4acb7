import { resolve } from 'node:path';
import { normalizePath, runnerImport, type Plugin } from 'vite';

const ID = 'virtual:method-outlines';
const pathOf = (file: string): string => normalizePath(resolve(file));

/** Reads the registry as the site is built, and puts `workers/outlined-registry.ts` in its place. */
export const methodOutlines = (): Plugin => ({
  name: 'method-outlines',
  enforce: 'pre',
  resolveId: {
    filter: { id: [/\/registry$/, new RegExp(`^${ID}$`)] },
    async handler(source, importer) {
      if (source === ID) return `\0${ID}`;
      if (this.environment.mode !== 'build' || importer === pathOf('workers/whole.ts')) return null;
      const found = await this.resolve(source, importer);
      return found?.id === pathOf('engine/methods/registry.ts') ? pathOf('workers/outlined-registry.ts') : null;
    },
  },
  load: {
    filter: { id: new RegExp(`^\0${ID}$`) },
    async handler() {
      const { module } = await runnerImport<typeof import('./outlines')>(pathOf('tools/site/outlines.ts'));
      return `export const outlines = ${JSON.stringify(module.outlines)}, prover = ${JSON.stringify(module.prover)};`;
    },
  },
});
