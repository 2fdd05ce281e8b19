// Compiles the SIMD kernels and the portable loops to WebAssembly, each embedded in a module, so that no host fetches them.
import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const source = fileURLToPath(new URL('../src/', import.meta.url));
const FLAGS = '-O3 --noAssert --enable simd --runtime stub --use abort= --outFile built.wasm';

async function build(name, entries, flags = []) {
  const { error, stderr } = await asc.main([...entries, '--baseDir', source, ...FLAGS.split(' '), ...flags], {
    writeFile(_name, binary) {
      const base64 = Buffer.from(binary).toString('base64');
      writeFileSync(
        `${source}numeric/${name}.generated.ts`,
        `export const ${name}Base64: string = '${base64}';\n`,
      );
    },
  });
  if (!error) return;
  console.error(stderr.toString());
  process.exit(1);
}

await build('kernels', ['numeric/kernels/index.ts']);
const loops = readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.loops.ts'));
// No index reaches 2³¹, so one type of integer serves.
await build(
  'loops',
  ['numeric/kernels/heap.ts', ...loops.sort()],
  '--uncheckedBehavior always --use Uint32Array=Int32Array --use Doubles=Float64Array'.split(' '),
);
