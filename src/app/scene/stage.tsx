import { Canvas, useThree } from '@react-three/fiber';
import {
  memo,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
  type Ref,
} from 'react';
import { OrthographicCamera, type Group, type Matrix4 } from 'three';
import { lazy } from '../../numeric/memo.ts';
import { planeOf, useDisplay } from './display.ts';
import { LayerMesh } from './layer-mesh.tsx';
import type { Layer } from './layer.ts';
import type { Pen } from './marks.ts';
import type { Orbit } from './orbit.ts';
import { EYE, pixelsPerUnit } from './projection.ts';

/** Draws the meshes anew, to fill this size at the pen's scale. */
export type PaintMeshes = (pen: Pen, width: number, height: number, modelToView: Matrix4) => void;

interface StageProps {
  painter: Ref<PaintMeshes>;
  orbit: Orbit;
  mirrored: boolean;
  layers: Layer[];
}

/** How long the browser has to give a lost context back, before a new one is made. */
const RESTORE_WITHIN_MS = 1500;
/** A picture is drawn in tiles of this many pixels each way, which every graphics card can hold. */
const TILE = 2048;
const camera = { position: [0, 0, EYE] as const, near: 0, far: 2 * EYE };
// The buffer is kept, so that what was drawn can be read between frames.
const gl = { preserveDrawingBuffer: true, powerPreference: 'default' as const };

export const hasWebGl = lazy(() => {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
});

/** The WebGL part of a view. It draws only when its props or its orbit change. */
export const Stage = memo(function Stage(props: StageProps): ReactNode {
  const [generation, setGeneration] = useState(0);
  return (
    <Canvas
      key={generation}
      frameloop="demand"
      orthographic
      flat
      camera={camera}
      gl={gl}
      resize={{ scroll: false }}
      aria-hidden
    >
      <Model {...props} />
      <Recovery renew={setGeneration} />
    </Canvas>
  );
});

function Model({ painter, orbit, mirrored, layers }: StageProps): ReactNode {
  const group = useRef<Group>(null);
  const { gl, scene, camera, size, invalidate } = useThree();
  const display = useDisplay(orbit);
  const clip = planeOf(display, mirrored);
  useImperativeHandle(painter, () => (pen, width, height, modelToView) => {
    if (!group.current || gl.getContext().isContextLost())
      throw new Error('The graphics card has dropped the view.');
    const [ratio, scale] = [gl.getPixelRatio(), pen.getTransform().a];
    const [across, down] = [width, height].map((length) => Math.round(scale * length));
    const [x, y] = [width, height].map((length) => length / 2 / pixelsPerUnit(width, height));
    const lens = new OrthographicCamera(-x, x, y, -y, 0, 2 * EYE).translateZ(EYE);
    group.current.matrix.copy(modelToView);
    for (let left = 0; left < across; left += TILE) {
      for (let top = 0; top < down; top += TILE) {
        const [wide, high] = [Math.min(TILE, across - left), Math.min(TILE, down - top)];
        lens.setViewOffset(across, down, left, top, wide, high);
        // The renderer rounds its size down.
        gl.setDrawingBufferSize((wide + 0.1) / scale, (high + 0.1) / scale, scale);
        gl.render(scene, lens);
        pen.drawImage(gl.domElement, left / scale, top / scale, wide / scale, high / scale);
      }
    }
    group.current.matrix.copy(orbit.matrix(mirrored));
    gl.setDrawingBufferSize(size.width, size.height, ratio);
    invalidate();
  });
  useLayoutEffect(() => {
    camera.zoom = pixelsPerUnit(size.width, size.height);
    camera.updateProjectionMatrix();
    const follow = (): void => {
      group.current?.matrix.copy(orbit.matrix(mirrored));
      // Behind a maximized view there is nothing to see.
      if (getComputedStyle(gl.domElement).visibility !== 'hidden') invalidate();
    };
    follow();
    return orbit.subscribe(follow);
  }, [orbit, mirrored, gl, camera, size, invalidate]);
  return (
    <group ref={group} matrixAutoUpdate={false}>
      {layers.map((layer, index) => (
        <LayerMesh
          key={index}
          {...layer}
          clip={clip}
          {...(index === 0 && { style: display.style, density: display.opacity })}
        />
      ))}
    </group>
  );
}

function Recovery({ renew }: { renew(next: (generation: number) => number): void }): null {
  const { gl, invalidate } = useThree();
  useLayoutEffect(() => {
    const listening = new AbortController();
    let timer: number | undefined;
    const onLost = (): void => {
      timer = window.setTimeout(() => renew((generation) => generation + 1), RESTORE_WITHIN_MS);
    };
    const onRestored = (): void => {
      clearTimeout(timer);
      invalidate();
    };
    gl.domElement.addEventListener('webglcontextlost', onLost, { signal: listening.signal });
    gl.domElement.addEventListener('webglcontextrestored', onRestored, { signal: listening.signal });
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [gl, invalidate, renew]);
  return null;
}
