import type { ReactNode } from 'react';

/** The sections are those of Lipman and Daubechies. */
const terms = [
  {
    term: 'Mid-edge',
    meaning:
      'The mesh of the triangles that join the midpoints of each face’s edges: they touch only at their corners, so all can be laid flat at once with their angles kept.',
    section: '§4.1',
  },
  {
    term: 'Slit',
    meaning:
      'The mid-edge mesh laid flat, where the surface’s rim becomes one straight slit, which the inverse of z = w + 1/w then opens into the edge of the disk.',
    section: '§4.1 and Appendix B',
  },
  {
    term: 'μ and ν',
    meaning:
      'The densities of the two surfaces on their disks, which say how much area the flattening has packed into each place, so that a cusp shows as a peak.',
    section: '§2.1',
  },
  {
    term: 'm*ν',
    meaning:
      'The density ν after the Möbius transformation m has laid the partner point on the chosen one, m*ν(z) = ν(m(z)), so that it can be subtracted from μ place by place.',
    section: '§2.1 and §3.1',
  },
  {
    term: 'σ-error curve',
    meaning:
      'The difference between μ and m*ν round the chosen point, for each turn σ of the partner; its least value is the cost of matching the two points.',
    section: '§3.1 and §4.3',
  },
  {
    term: 'Transport',
    meaning: 'The least total cost of moving all of one surface onto the other, at those costs.',
    section: '§3.2 and §4.4',
  },
];

export function Terms(): ReactNode {
  return (
    <>
      <p>
        The flat views follow Lipman and Daubechies, <i>Surface Comparison with Mass Transportation</i>. You
        need none of this to compare shapes or to carry landmarks.
      </p>
      <table>
        <thead>
          <tr>
            <th scope="col">Term</th>
            <th scope="col">Meaning</th>
            <th scope="col">Section</th>
          </tr>
        </thead>
        <tbody>
          {terms.map(({ term, meaning, section }) => (
            <tr key={term}>
              <th scope="row">{term}</th>
              <td>{meaning}</td>
              <td>{section}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
