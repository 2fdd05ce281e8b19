import { setFlagsFromString } from 'node:v8';

/**
 * Tunes V8 for a command that ends in seconds. As it comes, it spends nearly as long on compiling and collecting as on the
 * work. Call this once the modules are loaded: Node's own are compiled anew under other flags.
 */
export function tuneForShortRun(): void {
  for (const flag of [
    '--max-inlined-bytecode-size-cumulative=150',
    '--no-turbo-loop-peeling',
    '--no-parallel-scavenge',
    '--semi-space-growth-factor=16',
  ])
    setFlagsFromString(flag);
}
