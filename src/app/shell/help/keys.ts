/** What it does, its keys (each a key or a chord, joined by " + "), and the same by mouse or touch. */
type KeyRow = [action: string, keys: string[], gesture: string];

/** Every key that the app hears, by the place in which it works. */
export const keyGroups: Record<string, KeyRow[]> = {
  'In a 3D view, which Tab reaches': [
    ['Turn', ['Arrows'], 'Drag'],
    ['Turn in the plane', ['[', ']'], 'Twist two fingers'],
    ['Move', ['Shift + Arrows'], 'Shift-drag, right-drag, or drag two fingers'],
    ['Zoom', ['+', '-'], 'Wheel, or pinch'],
    ['Reset', ['0', 'Home'], 'The reset button'],
    ['Choose the point in the centre', ['Enter', 'Space'], 'Click any point'],
    ['Try it as the partner', ['Shift + Enter'], 'Shift-click'],
    ['Clear the point', ['Escape'], 'Click beside the surface'],
  ],
  'Beside the 3D views': [
    ['Front, back, left, right, top, bottom', ['1', '2', '3', '4', '5', '6'], 'Display, the eye'],
    ['Solid, edges, wireframe', ['W'], 'Display, the eye'],
    ['Measure', ['R'], 'The ruler, then two clicks'],
    ['Maximize a view, or restore it', ['F'], 'The arrows in its corner'],
    ['Fold the disks away, or show them', ['D'], 'The arrow in their corner'],
  ],
  'Checking landmarks': [
    ['Next, previous landmark', ['N', 'P'], 'Click a row'],
    ['Accept, and go on', ['A'], 'Accept'],
    ['Accept all', ['Shift + A'], 'Accept all'],
    ['Mark as missing', ['M'], 'Missing'],
    ['Move it to the view’s centre', ['Enter'], 'Drag it, or click its place'],
    ['Centre it (in a collection)', ['C'], ''],
    ['Next, previous specimen (in a collection)', ['Shift + N', 'Shift + P'], 'Click it in the list'],
    ['Undo, redo (⌘ on a Mac)', ['Ctrl + Z', 'Ctrl + Shift + Z'], 'The curved arrows'],
  ],
  'In a collection’s lists and plots': [
    ['Go through the specimens', ['Arrows', 'Page Up', 'Page Down', 'Home', 'End'], 'Point'],
    ['Choose; the last two are a pair', ['Space', 'Enter'], 'Click'],
    ['Choose, and keep the first', ['Shift + Space'], 'Shift-click'],
    ['Clear the choice', ['Escape'], 'Click beside them'],
    ['Remove the specimen', ['Delete'], 'The bin beside its name'],
  ],
  'In the matrix': [
    ['Go by one cell, or by ten', ['Arrows', 'Shift + Arrows'], 'Point'],
    ['Choose the pair', ['Space'], 'Click'],
    ['Open the pair', ['Enter'], 'Double-click'],
  ],
  Elsewhere: [
    ['Turn the partner, on the σ-error curve', ['Arrows', 'Home'], 'Drag along the curve'],
    ['Open Help', ['?'], ''],
    ['Close a dialog or a menu', ['Escape'], ''],
  ],
};
