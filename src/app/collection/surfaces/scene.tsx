import { Camera } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { displayOf } from '../../scene/display.ts';
import { Orbit } from '../../scene/orbit.ts';
import { pictureOf } from '../../scene/picture.ts';
import { hasWebGl } from '../../scene/stage.tsx';
import { Viewport } from '../../scene/viewport.tsx';
import { IconButton } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { Legend } from '../../ui/legend.tsx';
import { tellError } from '../messages.ts';
import { StageTools } from './stage-tools.tsx';

interface SceneProps extends Omit<ComponentProps<typeof Viewport>, 'orbit'> {
  /** Of the saved picture, without its extension. */
  fileName: string;
  remarks?: ReactNode;
}

/** A card's 3D view, with its legend and a button that saves it for print. */
export function Scene({ fileName, remarks, ...view }: SceneProps): ReactNode {
  const [orbit] = useState(() => new Orbit());
  const save = (): void =>
    void pictureOf([[{ view: view.label }]], { withScaleBars: displayOf(orbit).getState().scaleBar }).then(
      (picture) => download(`${fileName}.png`, picture),
      tellError,
    );
  return (
    <div className="fill stage">
      <Viewport {...view} orbit={orbit} />
      {remarks}
      {view.colourKey && <Legend {...view.colourKey} />}
      <StageTools orbit={orbit}>
        {hasWebGl() && <IconButton icon={Camera} label="Save this view as a picture" onClick={save} />}
      </StageTools>
    </div>
  );
}
