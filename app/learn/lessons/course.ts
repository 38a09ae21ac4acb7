import type { OwnFile } from '../setup';

const TEXTS = import.meta.glob<string>('../../../examples/lessons/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The lessons that ship with Atoll. A file's number gives its place, and the rest of its name is what links hold. */
export const COURSE: readonly (OwnFile & { readonly key: string })[] = Object.keys(TEXTS)
  .sort()
  .map((path) => {
    const name = path.split('/').at(-1)!;
    return { name, key: name.replace(/^\d+-|\.md$/g, ''), text: TEXTS[path]! };
  });
