// A lesson or an exercise as a link: `#learn1=`, then the packed file. Unlike a project's link, it adds to the reader's work.
import { z } from 'zod';
import { badInput } from '../../engine/base/diagnostic';
import { parseJson } from '../../engine/model/json';
import { pack, unpackLink } from '../keep/link';
import { ownFileSchema, type OwnFile } from './setup';

const HANDOUT = /^#learn(\d+)/;

export const isHandout = (fragment: string): boolean => HANDOUT.test(fragment);

export const handoutLink = (file: OwnFile): string =>
  new URL(`#learn1=${pack(JSON.stringify(file))}`, location.href).href;

export function parseHandout(fragment: string): OwnFile {
  const file = parseJson(unpackLink(fragment), z.unknown(), 'a link');
  return ownFileSchema.safeParse(file).data ?? badInput('it holds no lesson or exercise; ask for the file');
}
