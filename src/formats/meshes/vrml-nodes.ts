import { InputError } from '../../mesh/input-error.ts';
import { latin1, lineAt } from '../bytes.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import { checkLimit } from '../limits.ts';

/** A node as the syntax alone shows it. Its type and the names of its fields are in lower case. */
export interface VrmlNode {
  type: string;
  /** Fields of numbers, with TRUE as 1 and FALSE as 0. */
  numbers: Map<string, number[]>;
  /** The nodes in any of its fields, in order. One that the file uses again is the same object. */
  children: VrmlNode[];
}

const [LF, CR, SPACE, QUOTE, HASH, COMMA, BACKSLASH] = Array.from('\n\r "#,\\', (sign) => sign.charCodeAt(0));
const BRACKETS = new Set(Array.from('{}[]', (sign) => sign.charCodeAt(0)));
const LONGEST_WORD = 1024;

/** The scene of a VRML 1 or 2 file, as a group. The two share their syntax. */
export function parseVrml(bytes: Uint8Array): VrmlNode {
  const named = new Map<string, VrmlNode>();
  let at = 0;
  let nodeCount = 0;
  const here = (): { line: number } => ({ line: lineAt(bytes, at - 1) });

  /** Empty at the end of the file. A string gives its quotation mark alone. */
  function token(): string {
    for (let inComment = false; at < bytes.length; at++) {
      inComment = bytes[at] === HASH || (inComment && bytes[at] !== LF && bytes[at] !== CR);
      if (!inComment && bytes[at] > SPACE && bytes[at] !== COMMA) break;
    }
    const start = at++;
    if (bytes[start] === QUOTE) {
      while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
      at++;
      return '"';
    }
    const continues = (byte: number): boolean =>
      byte > SPACE && byte !== COMMA && byte !== HASH && byte !== QUOTE && !BRACKETS.has(byte);
    if (!BRACKETS.has(bytes[start])) while (continues(bytes[at])) at++;
    return latin1(bytes, start, Math.min(at, start + LONGEST_WORD));
  }

  function body(type: string, depth: number): VrmlNode {
    checkLimit('nesting', depth);
    checkLimit('parts', ++nodeCount);
    const node: VrmlNode = { type, numbers: new Map(), children: [] };
    let word = '';
    let values: number[] = [];
    let name: string | null = null;
    for (let next = token(); next !== (depth > 0 ? '}' : ''); next = token()) {
      if (next === '') throw cutOff('it ends before its last closing brace', here());
      if (next === '}') throw damaged('A closing brace matches no open node.', here());
      if (/^([-+.\d]|(true|false|nan|inf)$)/i.test(next)) {
        if (values.length === 0) node.numbers.set(word, values);
        values.push(numberOf(next));
      } else if (next === '{') {
        const child = body(word, depth + 1);
        node.children.push(child);
        if (name !== null) named.set(name, child);
        name = null;
      } else if (next === 'DEF') name = token();
      else if (next === 'USE') node.children.push(used(token()));
      else if (next === 'PROTO') throw unreadable('defines node types of its own');
      else if (next !== '[' && next !== ']') [word, values] = [next.toLowerCase(), []];
    }
    return node;
  }

  function numberOf(word: string): number {
    const value = Number(word);
    if (!Number.isNaN(value)) return value;
    if (/^(true|false)$/i.test(word)) return word.length === 'true'.length ? 1 : 0;
    throw damaged(`Found ${quoted(word)} where a number should be.`, here());
  }

  function used(name: string): VrmlNode {
    const node = named.get(name);
    if (!node) throw damaged(`The node ${quoted(name)} is used before it is defined.`, here());
    return node;
  }

  return body('group', 0);
}

/** `reason` completes "The VRML file …". */
export const unreadable = (reason: string): InputError =>
  new InputError(`The VRML file ${reason}.`, 'Open it in MeshLab, and export the surface as PLY.');
