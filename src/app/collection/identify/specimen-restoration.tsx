import { X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { restorableIn } from '../../../collection/fragments/restorable.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { IconButton } from '../../ui/button.tsx';
import { useUnit } from '../changes.ts';
import { meshNamed, type Finished } from '../store.ts';
import { RestorationCard } from './restoration-card.tsx';

interface Props {
  study: Finished;
  shape: ShapeAnalysis;
  index: number;
  onClose(): void;
}

/** One of the collection's own fragments, restored. */
export function SpecimenRestoration({ study, shape, index, onClose }: Props): ReactNode {
  const { result } = study;
  const { name } = result.specimens[index];
  const fragment = useMemo(() => restorableIn(result, index), [result, index]);
  const unit = useUnit(name);
  return (
    fragment && (
      <RestorationCard
        {...{ study, shape, fragment, unit }}
        title={name}
        file={meshNamed(study, name)}
        controls={<IconButton icon={X} label="Back to the scan" onClick={onClose} />}
      />
    )
  );
}
