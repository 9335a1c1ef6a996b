import { deflateSync, Inflate, strToU8 } from 'fflate';
import { InputError } from '../../common/errors.ts';
import { designToJson, readDesign } from '../../escher/model/design-file.ts';
import type { Design, SavedView } from '../../escher/model/design.ts';
import { viewSchema } from '../../escher/model/schema.ts';
import { embeddedPanels, fieldsOf } from './fragment.ts';

const LINK_VERSION = 1;
/** The design inside a link, once inflated. */
export const MAX_LINK_BYTES = 8 * 2 ** 20;
/** Deflate expands about a thousand times at most, so a step this small cannot overshoot the limit by much. */
const INFLATE_STEP = 1024;

/** What a link's fragment holds. The call on show is the design's `top`. */
export interface Shared {
  design: Design;
  view: SavedView;
  /** Makes the page read-only, with these panels. */
  embed?: string[];
}

function deflate(json: object): string {
  const bytes = strToU8(JSON.stringify(json));
  if (bytes.length > MAX_LINK_BYTES) throw new InputError('this is too large for a link; save it as a file');
  const binary = Array.from(deflateSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The design comes last, so a link that is cut short is always found out. Readers that know of no view pass it over. */
export function writeLink({ design, view: { loose, ...view }, embed }: Shared): string {
  const fields = [
    embed && (embed.length > 0 ? `embed=${embed.join()}` : 'embed'),
    loose && 'loose',
    Object.values(view).some((value) => value !== undefined) && `view=${deflate(view)}`,
    `design=${LINK_VERSION}.${deflate(designToJson(design))}`,
  ];
  return `#${fields.filter(Boolean).join('&')}`;
}

function inflate(payload: string): string {
  const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  const stream = new Inflate((chunk, last) => {
    size += chunk.length;
    if (size > MAX_LINK_BYTES)
      throw new InputError(`the design in this link is larger than the limit of ${MAX_LINK_BYTES / 2 ** 20} MB`);
    text += decoder.decode(chunk, { stream: !last });
  });
  for (let at = 0; at < binary.length; at += INFLATE_STEP) {
    const step = Uint8Array.from(binary.slice(at, at + INFLATE_STEP), (character) => character.charCodeAt(0));
    stream.push(step, at + INFLATE_STEP >= binary.length);
  }
  return text;
}

const damaged = (): InputError =>
  new InputError('this link is damaged or was cut short; ask for it again, or for the design as a file');

/** Reads a field that begins with the link's version. */
function versioned(field: string | null): string {
  const [, version, payload] = /^(\d+)\.(.+)$/s.exec(field ?? '') ?? [];
  if (!payload) throw damaged();
  if (Number(version) > LINK_VERSION) {
    throw new InputError(
      `this link has version ${version}, from a newer Escher; this one reads up to version ${LINK_VERSION}`,
    );
  }
  return payload;
}

function unlessDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

const viewIn = (payload: string): SavedView => unlessDamaged(() => viewSchema.parse(JSON.parse(inflate(payload))));

export function readLink(fragment: string): Shared {
  const fields = fieldsOf(fragment);
  const text = unlessDamaged(() => inflate(versioned(fields.get('design'))));
  const view = fields.has('view') ? viewIn(fields.get('view') ?? '') : {};
  if (fields.has('loose')) view.loose = true;
  return { design: readDesign({ name: 'The link', text }), view, embed: embeddedPanels(fragment) };
}

/** A tool's input and settings, and nothing of the design that it hides. */
export function writeToolLink({ panel, state }: SavedView): string {
  return `#tool=${LINK_VERSION}.${deflate({ panel, state })}`;
}

export function readToolLink(fragment: string): SavedView {
  return viewIn(versioned(fieldsOf(fragment).get('tool')));
}
