import type { Plugin } from 'vite';

const QUERY = /\?chunk$/;

/** `import url from './file.ts?chunk'` builds a worker with the page, so that what both use is fetched once. */
export const workerChunk = (): Plugin => ({
  name: 'worker-chunk',
  enforce: 'pre',
  load: {
    filter: { id: QUERY },
    handler(asked) {
      const id = asked.replace(QUERY, '');
      return this.environment.mode === 'build'
        ? `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id })};`
        : `export { default } from ${JSON.stringify(`${id}?worker&url`)};`;
    },
  },
});
