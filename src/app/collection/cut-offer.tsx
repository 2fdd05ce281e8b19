import { Scissors } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Shape } from '../../mesh/repair.ts';
import { keepPart, wholeAgain } from '../cut/cut-specimen.ts';
import { offers, openCutting } from '../cut/request.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { tellError } from './messages.ts';
import { specimenNamed } from './changes.ts';
import { meshNamed, type CollectionSnapshot } from './store.ts';
import { helper } from './workers.ts';

interface Props {
  name: string;
  snapshot: CollectionSnapshot;
}

/** What is kept takes the specimen's place. */
function cut({ name, snapshot }: Props, shape: Shape): void {
  const specimen = specimenNamed(name);
  if (!specimen) return;
  openCutting({
    file: specimen.scan.file,
    earlier: specimen.cut?.choice,
    shape,
    anyShape: snapshot.options.settings.topology !== 'disk',
    useWhole: wholeAgain('collection', specimen),
    use: (kept, choice) => keepPart('collection', specimen, kept, choice),
  });
}

/** For a specimen that was left out: the way to the cutting view, if that can help. */
export function CutOffer(props: Props): ReactNode {
  const file = meshNamed(props.snapshot, props.name);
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
  if (props.snapshot.byRegion || found?.file !== file || !offers[found.shape]) return null;
  return (
    <Button variant="primary" icon={Scissors} onClick={() => cut(props, found.shape)}>
      {offers[found.shape]}
    </Button>
  );
}

export function CutButton(props: Props): ReactNode {
  const open = (): void =>
    void helper
      .call((api) => api.shapeOf(meshNamed(props.snapshot, props.name)))
      .then((shape) => cut(props, shape), tellError);
  // A patch that was cut again would no longer hold its region's pseudolandmarks.
  if (props.snapshot.byRegion) return null;
  return <IconButton icon={Scissors} label={`Cut ${props.name}`} onClick={open} />;
}
