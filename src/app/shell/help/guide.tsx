import type { ReactNode } from 'react';

export function Guide(): ReactNode {
  return (
    <>
      <p>
        Conformatch compares 3D scans of teeth, bones, skulls and faces. It needs no landmarks and no
        settings, and your files never leave this computer. <b>Examples</b> has synthetic specimens to try.
      </p>
      <h3>Compare two</h3>
      <ol>
        <li>
          Drop two mesh files on <b>Pair</b>. Either may be mirrored or broken.
        </li>
        <li>
          Read the <b>Fit</b> first. Do not use the numbers of a poor one.
        </li>
        <li>
          <b>Procrustes</b> says how different they are. Click a point to find its partner.
        </li>
      </ol>
      <h3>Measure change</h3>
      <p>
        Drop two scans of one specimen, the earlier first. They are laid together at true size, and show what
        was lost and gained.
      </p>
      <h3>Model a population</h3>
      <p>
        Drop a folder on <b>Collection</b>. <b>Shape</b> shows the mean and how it varies. With a table of
        labels, <b>Groups</b> shows where groups differ.
      </p>
      <h3>Landmark many</h3>
      <ol>
        <li>
          Drop a folder on <b>Collection</b>, with any landmark files and a table of labels.
        </li>
        <li>
          Open <b>Landmarks</b>. If you have no landmarks yet, place them on the specimen that it suggests.
        </li>
        <li>They are carried to all the others. Accept or drag them, the most doubtful first.</li>
        <li>
          <b>Export</b> has a bundle for each of R, SlicerMorph and MorphoJ.
        </li>
      </ol>
      <h3>Identify and restore</h3>
      <p>
        Drop a new scan on a finished collection, or choose it under <b>Identify</b>. You get its nearest
        specimens, its place in the PCA and its landmarks. A broken one is made whole. The collection stays as
        it is.
      </p>
      <h3>Keep your work</h3>
      <p>
        This browser keeps it as you go. <b>Study → Save study</b> writes it all to one file, to archive or
        share.
      </p>
    </>
  );
}
