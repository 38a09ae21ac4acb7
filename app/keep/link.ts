// A project in the fragment of an address, which browsers send to no server: `#atoll1=`, then its zlib stream in base64url.
import { Inflate, strToU8, zlibSync } from 'fflate';
import { badInput } from '../../engine/base/diagnostic';
import { labsSchema, onlyOpen } from '../labs/setup';
import { onlyShown } from '../learn/setup';
import { parseProject, projectText, refuseNewer } from './project';
import type { Work } from './work';

/** Of the encoding. The project inside has a version of its own. */
const LINK_VERSION = 1;
export const MAX_LINK_BYTES = 16_000_000;
/** Chromium's limit on an address, less room for the site's own. */
const MAX_LINK_LENGTH = 2_000_000;
/** Deflate expands at most about a thousandfold, so this bounds what one push can make. */
const CHUNK = 1024;

export const isLink = (fragment: string): boolean => /^#atoll\d/.test(fragment);

/** The inflater skips zlib's checksum, and one wrong character could otherwise change a figure unnoticed. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) high = (high + (low = (low + byte) % 65521)) % 65521;
  return high * 65536 + low;
}

/** Drafts that the work does not use stay private. */
export function fragmentOf(work: Work): string {
  const setups = JSON.stringify([work.sweep, work.comparison]);
  const drafts = work.drafts.filter(({ name }) => setups.includes(JSON.stringify(name)));
  const labs = work.view.workspace === 'Labs' ? onlyOpen(work.labs) : labsSchema.parse({});
  const learn = onlyShown(work.learn, work.view.workspace === 'Learn');
  return `#atoll${LINK_VERSION}=${pack(projectText({ ...work, drafts, labs, learn }))}`;
}

export function pack(text: string): string {
  const bytes = strToU8(text);
  const packed = bytes.length <= MAX_LINK_BYTES ? zlibSync(bytes, { level: 9 }) : undefined;
  if (!packed || (4 * packed.length) / 3 > MAX_LINK_LENGTH)
    badInput('this work is too large for a link; send a project file');
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Nothing if the stream is damaged. */
function unpack(base64: string): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let size = 0;
  let packed: Uint8Array;
  const inflater = new Inflate((piece) => (size += pieces[pieces.push(piece) - 1]!.length));
  try {
    packed = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    const body = packed.subarray(2, -4);
    for (let at = 0; at < body.length && size <= MAX_LINK_BYTES; at += CHUNK)
      inflater.push(body.subarray(at, at + CHUNK), at + CHUNK >= body.length);
  } catch {
    return undefined;
  }
  if (size > MAX_LINK_BYTES) badInput(`it unpacks to more than ${MAX_LINK_BYTES / 1e6} MB; ask for a project file`);
  const bytes = new Uint8Array(size);
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return size > 0 && adler32(bytes) === new DataView(packed.buffer).getUint32(packed.length - 4) ? bytes : undefined;
}

/** The text in a link of either kind. */
export function unpackLink(fragment: string): string {
  if (fragment.length > 2 * MAX_LINK_LENGTH) badInput('it is longer than any link of ours; ask for a project file');
  // Mail breaks long lines, and a sentence's last stop may be taken for part of the address.
  const [, version = 0, base64 = ''] =
    /^#(?:atoll|learn)(\d+)(?:=|%3D)([\w-]*)/i.exec(fragment.replace(/%(20|0A|0D)|\s/gi, '')) ?? [];
  refuseNewer(Number(version), LINK_VERSION);
  const bytes = unpack(base64) ?? badInput('it is damaged or cut short; copy all of it, or ask for a project file');
  return new TextDecoder().decode(bytes);
}

export const parseLink = (fragment: string): Work => parseProject(unpackLink(fragment));
