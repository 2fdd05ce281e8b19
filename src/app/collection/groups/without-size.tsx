import { useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis, ShapeComponent } from '../../../collection/result.ts';
import { counted } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { namesIn, type Finished } from '../store.ts';
import { useAnswer, useSubject } from './asking.ts';

/** The PCA to show, with the button that takes the effect of size out of it. Scores run over `names`. */
export function useComponents(
  study: Finished,
  shape: ShapeAnalysis,
): { components: ShapeComponent[]; names: string[]; toggle: ReactNode } {
  const [wanted, setWanted] = useState(false);
  const subject = useSubject(study, shape);
  const found = useAnswer(subject, wanted ? 'without size' : null, (api) => api.withoutSize());
  const all = namesIn(study.result);
  const shown = found && found.components.length > 0 ? found : null;
  const names = useMemo(() => shown?.members.map((i) => all[i]) ?? all, [shown, all]);
  const lacking = all.length - names.length;
  const state = !found
    ? 'Regressing…'
    : !shown
      ? 'Too few whole specimens for that.'
      : `What the regression on size leaves.${lacking > 0 ? ` Not shown: ${counted(lacking, 'fragment, copy or file in other units', 'fragments, copies or files in other units')}.` : ''}`;
  const toggle = (
    <div className="row">
      <Button aria-pressed={wanted} onClick={() => setWanted(!wanted)}>
        Without the effect of size
      </Button>
      <span className="hint" role="status">
        {wanted && state}
      </span>
    </div>
  );
  return { components: shown?.components ?? shape.components, names, toggle };
}
