const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '').trim();

/** A file's name without folder or extension. `.gz` and `.mrk.json` count as part of the extension. */
export function specimenName(fileName: string): string {
  return baseName(fileName)
    .replace(/(?<=.)\.gz$/i, '')
    .replace(/(?<=.)\.(mrk\.json|[^.]*)$/i, '')
    .normalize('NFC');
}

/** In lower case, without the dot, and looking through `.gz`. */
export function extensionOf(fileName: string): string {
  return /\.([^.]+?)(\.gz)?$/.exec(baseName(fileName).toLowerCase())?.[1] ?? '';
}

/** Equal for names that differ only in case, accents, separators or the extension of a mesh or picture. */
export function nameKey(name: string): string {
  return name
    .trim()
    .replace(/\.(ply|obj|stl|off|vt[kpu]|glb|gltf|jpe?g|png|tiff?|bmp)(\.gz)?$/i, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[\s_-]+/g, ' ')
    .toLowerCase();
}
