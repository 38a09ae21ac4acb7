import type { Rolldown } from 'vite';

/**
 * The first load as two files: whatever a worker may import, which the page shares, and the rest. Left alone, whatever a
 * lazy part shares with it would become a file of its own, over a hundred in all.
 */
export const firstChunks: Rolldown.CodeSplittingGroup = {
  tags: ['$initial'],
  includeDependenciesRecursively: false,
  name(id, context) {
    const importers = new Set([id]);
    for (const each of importers) {
      const { importers: direct = [], dynamicImporters = [] } = context.getModuleInfo(each) ?? {};
      for (const importer of [...direct, ...dynamicImporters]) importers.add(importer);
    }
    return [...importers].some((importer) => importer.endsWith('/engine.worker.ts')) ? 'engine' : 'page';
  },
};
