/** The files of a collection that serve one purpose. */
export interface Bundle {
  id:
    | 'r'
    | 'slicermorph'
    | 'morphoj'
    | 'atlas'
    | 'restored'
    | 'statistics'
    | 'regions'
    | 'figures'
    | 'everything';
  title: string;
  description: string;
  /** Names from `collectionFiles`. */
  names: string[];
}

type Purpose = Omit<Bundle, 'names'> & {
  /** The files without which it is not offered. */
  core: RegExp;
};

/** What is needed to judge and to repeat any of the analyses. */
const RECORD = /^(settings\.json|specimens\.csv|checks\.csv|left-out\.csv|landmark-status\.csv)$/;

const PURPOSES: Purpose[] = [
  {
    id: 'r',
    title: 'For R',
    description: 'All specimens’ points, sliders and distances, and a script for geomorph that runs as it is',
    core: /^(for-r\/|(procrustes|transport|pairs|[^/]*distances?)\.csv$|tree[^/]*\.nwk$)/,
  },
  {
    id: 'slicermorph',
    title: 'For SlicerMorph',
    description:
      'A markups file for each specimen, on one side and ready for GPA, and one that lies on its own mesh',
    core: /^(slicer\/|for-slicermorph\/|aligned\/(mean\.|.*\.mrk\.json$))/,
  },
  {
    id: 'morphoj',
    title: 'For MorphoJ',
    description: 'All specimens’ points on one side, and their labels as classifiers',
    core: /^for-morphoj\//,
  },
  {
    id: 'atlas',
    title: 'Atlas and model',
    description: 'One mesh on every specimen, their mean, and the shape model for NumPy',
    core: /^atlas\//,
  },
  {
    id: 'restored',
    title: 'Restored fragments',
    description: 'Each one made whole and joined to its scan, with its size and its lost landmarks',
    core: /^restored(\/|\.csv$)/,
  },
  {
    id: 'statistics',
    title: 'Groups and size',
    description:
      'The tests, each group’s mean shape, their differences as heat maps, and the PCA without size',
    core: /^(statistics\/|measurements\.csv$)/,
  },
  {
    id: 'regions',
    title: 'Region',
    description: 'Its patch on each specimen, as a mesh in that specimen’s own coordinates',
    core: /^regions(\/|\.csv$)/,
  },
  { id: 'figures', title: 'Figures', description: 'Every plot, as SVG', core: /^plots\// },
  { id: 'everything', title: 'Everything', description: 'All that the command line writes', core: /./ },
];

/** Sorts the files of `collectionFiles` by purpose. A purpose that the result cannot serve is left out. */
export function bundlesOf(files: readonly { name: string }[]): Bundle[] {
  const all = files.map(({ name }) => name);
  return PURPOSES.filter(({ core }) => all.some((name) => core.test(name))).map(({ core, ...purpose }) => ({
    ...purpose,
    names: all.filter((name) => core.test(name) || (purpose.id !== 'figures' && RECORD.test(name))),
  }));
}
