export function countCorners(faces: Uint32Array, valences: Uint32Array): void {
  for (let corner = 0; corner < faces.length; corner++) valences[faces[corner]]++;
}

/** Replaces each index by the entry that it names. */
export function lookUpAll(indices: Uint32Array, table: Uint32Array): void {
  for (let k = 0; k < indices.length; k++) indices[k] = table[indices[k]];
}
