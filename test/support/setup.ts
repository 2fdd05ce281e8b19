import { loadCompiledLoops } from '../../src/numeric/compiled.ts';

// As every host does. src/pair/compiled-loops.test.ts sets them beside the same loops as JavaScript.
await loadCompiledLoops();
