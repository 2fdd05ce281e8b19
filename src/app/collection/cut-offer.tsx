import { Scissors } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Shape } from '../../mesh/repair.ts';
import { offers, openCutting } from '../cut/request.ts';
import { Button } from '../ui/button.tsx';
import { addToCollection } from './open.ts';
import { helper } from './workers.ts';

/** For a specimen that was left out: the way to the cutting view, if that can help. What is kept takes its place. */
export function CutOffer({ name, file }: { name: string; file: File }): ReactNode {
  const [found, setFound] = useState<{ file: File; shape: Shape } | null>(null);
  useEffect(() => {
    // A file that cannot be read cannot be cut, and the list says why.
    helper
      .call((api) => api.shapeOf(file))
      .then(
        (shape) => setFound({ file, shape }),
        () => setFound(null),
      );
  }, [file]);
  if (found?.file !== file || !offers[found.shape]) return null;
  const use = (kept: File): Promise<void> => addToCollection([new File([kept], `${name}.ply`)]);
  return (
    <Button variant="primary" icon={Scissors} onClick={() => openCutting({ ...found, use })}>
      {offers[found.shape]}
    </Button>
  );
}
