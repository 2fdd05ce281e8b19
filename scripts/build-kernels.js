// Compiles the SIMD kernels to WebAssembly and embeds them in a module, so that no host fetches them.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const numeric = fileURLToPath(new URL('../src/numeric/', import.meta.url));
const flags = '-O3 --noAssert --enable simd --runtime stub --use abort= --outFile kernels.wasm';

const { error, stderr } = await asc.main(['kernels/index.ts', '--baseDir', numeric, ...flags.split(' ')], {
  writeFile(_name, binary) {
    const base64 = Buffer.from(binary).toString('base64');
    writeFileSync(`${numeric}kernels.generated.ts`, `export const kernelsBase64: string = '${base64}';\n`);
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
