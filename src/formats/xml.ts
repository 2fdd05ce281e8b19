import { latin1, lineAt, startsWith } from './bytes.ts';
import { cutOff, damaged, quoted } from './faults.ts';
import { checkLimit } from './limits.ts';
import { decodeUtf8 } from './text.ts';

export interface XmlElement {
  /** In lower case, like the names of the attributes. */
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** The bytes of its first run of text. */
  start: number;
  end: number;
}

const [LESS, GREATER, QUOTE, APOSTROPHE] = Array.from('<>"\'', (character) => character.charCodeAt(0));
const LONGEST_TAG = 1 << 16;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/**
 * Reads the tags of an XML file and leaves the text between them as ranges of bytes. XML libraries need the
 * file as one string, but VTK's arrays may be too long for one, or not text at all: reading stops at the
 * element `rawElement`, whose content is the rest of the file. Declared entities are never expanded.
 */
export function readXml(bytes: Uint8Array, rawElement?: string): XmlElement {
  const document: XmlElement = { name: '', attributes: new Map(), children: [], start: 0, end: 0 };
  const open = [document];
  let elementCount = 0;
  for (let at = bytes.indexOf(LESS); at >= 0;) {
    const end = tagEnd(bytes, at);
    if (end < 0) break;
    const tag = bytes.subarray(at + 1, Math.min(end, at + LONGEST_TAG));
    const text = decodeUtf8(tag) ?? latin1(tag, 0, tag.length);
    const name = /^\/?\s*([^\s/]*)/.exec(text)?.[1].toLowerCase() ?? '';
    const parent = open[open.length - 1];
    const next = bytes.indexOf(LESS, end);
    if (text.startsWith('/')) {
      if (name !== parent.name || parent === document) {
        throw damaged(`The closing tag ${quoted(name)} matches no open element.`, {
          line: lineAt(bytes, at),
        });
      }
      open.pop();
      const outer = open[open.length - 1];
      if (bytes.subarray(outer.start, outer.end).every((byte) => byte <= 32))
        [outer.start, outer.end] = [end + 1, next];
    } else if (!/^[?!]/.test(text)) {
      const empty = text.endsWith('/');
      const element = {
        name,
        attributes: attributesOf(text),
        children: [],
        start: end + 1,
        end: empty ? end + 1 : next,
      };
      parent.children.push(element);
      if (name === rawElement) return document.children[0];
      if (!empty) open.push(element);
      checkLimit('nesting', open.length);
      checkLimit('parts', ++elementCount);
    }
    if (open.length === 1 && document.children.length > 0) return document.children[0];
    at = next;
  }
  throw cutOff('it ends before its last closing tag', { line: lineAt(bytes, bytes.length) });
}

/** Where the tag or comment that starts at `start` ends, or −1. */
function tagEnd(bytes: Uint8Array, start: number): number {
  const comment = startsWith(bytes, '<!--', start);
  let quote = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (comment) {
      if (byte === GREATER && startsWith(bytes, '--', at - 2)) return at;
    } else if (quote) {
      if (byte === quote) quote = 0;
    } else if (byte === QUOTE || byte === APOSTROPHE) {
      quote = byte;
    } else if (byte === GREATER) {
      return at;
    }
  }
  return -1;
}

function attributesOf(tag: string): Map<string, string> {
  const pairs = tag.matchAll(/(?<=[\s"'])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
  return new Map(
    Array.from(pairs, ([, name, double, single]) => [name.toLowerCase(), unescaped(double ?? single)]),
  );
}

function unescaped(text: string): string {
  return text.replace(/&(#x[\da-f]+|#\d+|\w+);/gi, (entity, name: string) => {
    if (!name.startsWith('#')) return ENTITIES.get(name) ?? entity;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

/** Text for an attribute. Control characters and the others that XML cannot hold become blanks. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

export const childrenNamed = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];
