/*
 * A loop over a mesh ends before V8 has optimized it, and so runs at a fifth of its speed. The functions in *.loops.ts are
 * therefore written in what TypeScript and AssemblyScript share, and are also compiled to WebAssembly, which needs no warming.
 * They take typed arrays and numbers, write into the arrays, and may return a number.
 */
import { lazy } from './memo.ts';
import { moduleFrom } from './wasm.ts';

type Argument = Float64Array | Float32Array | Int32Array | Uint32Array | Int8Array | Uint8Array | number;

interface Heap {
  memory: WebAssembly.Memory;
  newBytes(length: number): number;
  freeAll(): void;
}

/** With more bytes than this a loop runs as JavaScript: it has time to warm up, and copies would double its memory. */
const MOST_BYTES = 8 * 2 ** 20;
/** Where an AssemblyScript array keeps the address of its content. */
const DATA_START = 4;

let twins: Record<string, unknown> | undefined;

/** Until then every loop runs as JavaScript, as it always does on the app's page. Exp and log may differ in the last bit. */
export const loadCompiledLoops = lazy(async (): Promise<void> => {
  const { loopsBase64 } = await import('./loops.generated.ts');
  twins = new WebAssembly.Instance(moduleFrom(loopsBase64)).exports;
});

const bytesOf = ({ buffer, byteOffset, byteLength }: Exclude<Argument, number>): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** The compiled twin of the one loop in `named`, as in `compiled({ faceNormals })(positions, faces, normals)`. */
export function compiled<Loop extends (...args: never[]) => number | void>(
  named: Record<string, Loop>,
): Loop {
  const [[name, inJavaScript]] = Object.entries(named);
  const twin = (...args: Argument[]): number | void => {
    const bytes = args.reduce<number>(
      (total, arg) => total + (typeof arg === 'number' ? 0 : arg.byteLength),
      0,
    );
    return twins && bytes <= MOST_BYTES
      ? inWebAssembly(twins, name, args)
      : inJavaScript(...(args as never[]));
  };
  return twin as unknown as Loop;
}

function inWebAssembly(exports: Record<string, unknown>, name: string, args: Argument[]): number | void {
  const { memory, newBytes, freeAll } = exports as unknown as Heap;
  const contentOf = (array: number, length: number): Uint8Array =>
    new Uint8Array(memory.buffer, new Uint32Array(memory.buffer, array + DATA_START, 1)[0], length);
  freeAll();
  const passed = args.map((arg) => {
    if (typeof arg === 'number') return arg;
    const array = newBytes(arg.byteLength);
    contentOf(array, arg.byteLength).set(bytesOf(arg));
    return array;
  });
  const result = (exports[name] as (...args: number[]) => number | void)(...passed);
  args.forEach((arg, k) => typeof arg !== 'number' && bytesOf(arg).set(contentOf(passed[k], arg.byteLength)));
  return result;
}
