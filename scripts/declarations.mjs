// Writes the API's declarations to dist/types: only the files that they reach, with the endings that Node's resolution needs.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const ENTRY = resolve('api/index.ts');
const OUT = resolve('dist/types');
const RELATIVE_IMPORT = /(?<=(?:from |import\()['"])\.[^'"]*(?=['"])/g;

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const options = {
  ...ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
  ...{ noEmit: false, incremental: false, tsBuildInfoFile: undefined, noCheck: true },
  ...{ declaration: true, emitDeclarationOnly: true, rootDir: resolve('.'), outDir: OUT },
};
const program = ts.createProgram([ENTRY], options);

rmSync(OUT, { recursive: true, force: true });
const reached = new Set([ENTRY]);
for (const file of reached) {
  const withEnding = (/** @type {string} */ name) => {
    const target = ts.resolveModuleName(name, file, options, ts.sys).resolvedModule?.resolvedFileName;
    if (!target) throw new Error(`${file} imports ${name}, which is no module`);
    reached.add(resolve(target));
    return `./${relative(dirname(file), target).replaceAll('\\', '/').replace(/\.ts$/, '.js')}`.replace('./../', '../');
  };
  const { diagnostics } = program.emit(program.getSourceFile(file), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(RELATIVE_IMPORT, withEnding));
  });
  if (diagnostics[0]) throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
}
