import { readdirSync } from 'node:fs';
import { defineConfig } from 'vite';

/** HiGHS and Tinypool find files beside themselves. All else is bundled, which starts several times faster. */
const UNBUNDLED = ['highs', 'tinypool'];

const tools = readdirSync('tools').filter((name) => name.endsWith('.ts') && !name.includes('.test.'));

const COMMAND = { input: ['cli/atoll.ts', 'cli/sweep.worker.ts'], outDir: 'dist/cli', external: [] };
const MODES: Record<string, { input: string[]; outDir: string; external: string[] }> = {
  // A caller writes a method's options in zod, and the declarations refer to it.
  api: { input: ['api/index.ts'], outDir: 'dist/api', external: ['zod'] },
  tools: { input: tools.map((name) => `tools/${name}`), outDir: '.cache/tools', external: ['@playwright/test'] },
};

/** Builds the command line; with `--mode api` the package's entry; with `--mode tools` each program in `tools/`. */
export default defineConfig(({ mode }) => {
  const { input, outDir, external } = MODES[mode] ?? COMMAND;
  return {
    publicDir: false,
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      license: { fileName: 'licenses.md' },
      rolldownOptions: { input, output: { chunkFileNames: '[name]-[hash].js' } },
    },
    ssr: { noExternal: true, external: [...UNBUNDLED, ...external] },
  };
});
