/** A collection's files as a browser holds them. */
export interface CollectionSources {
  /** In order of name. */
  meshes: File[];
  landmarks: File[];
  labels: File | null;
}
