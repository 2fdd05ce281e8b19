// What ../compiled.ts needs to pass arrays to the portable loops. All typed arrays have one layout.

export function newBytes(length: i32): Uint8Array {
  return new Uint8Array(length);
}

export function freeAll(): void {
  heap.reset();
}
