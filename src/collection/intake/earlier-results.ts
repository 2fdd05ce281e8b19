/** The folders in which a collection's results lie. */
export const RESULT_FOLDERS = [
  'landmarks',
  'aligned',
  'slicer',
  'plots',
  'regions',
  'statistics',
  'atlas',
  'restored',
];

const OF_COLLECTION = new RegExp(`^([^/]*$|(${RESULT_FOLDERS.join('|')})/)`);

/** The files that show a folder to hold results, and the paths in it that then are results. */
const KINDS: [signs: string[], results: RegExp][] = [
  [['conformatch-files.json'], OF_COLLECTION],
  [['specimens.csv', 'checks.csv', 'settings.json'], OF_COLLECTION],
  [['identified.csv', 'nearest.csv'], /^((identified|nearest|restored)\.csv$|(landmarks|slicer|restored)\/)/],
  [
    ['result.json', 'pose.txt'],
    /^([ab]-(aligned|coloured|disk|lost-part|signed-distance)|(map-[ab]-to|landmarks-on)-[ab]|landmark-status|correspondences|costs|samples|result|pose)\./,
  ],
];

/**
 * Tells this program's own results among `paths`: their meshes are no specimens, and their landmarks were not
 * given. Those at the top are not told, since the user has asked for that very folder.
 */
export function earlierResults(paths: readonly string[]): (path: string) => boolean {
  const present = new Set(paths);
  const folders = new Set(paths.map((path) => path.slice(0, path.lastIndexOf('/') + 1)));
  const places = [...folders].flatMap((folder) =>
    KINDS.filter(([signs]) => folder !== '' && signs.every((sign) => present.has(folder + sign))).map(
      ([, results]) => ({ folder, results }),
    ),
  );
  return (path) =>
    /(^|\/)earlier-results-\d+\//.test(path) ||
    places.some(({ folder, results }) => path.startsWith(folder) && results.test(path.slice(folder.length)));
}
