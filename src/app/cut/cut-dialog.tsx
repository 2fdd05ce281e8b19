import { ArrowLeft, ArrowRight, Download, Scissors } from 'lucide-react';
import { useLayoutEffect, type ReactNode } from 'react';
import type { Shape } from '../../mesh/repair.ts';
import { Button } from '../ui/button.tsx';
import { Checkbox } from '../ui/checkbox.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import './cut.css';
import { accepts, closeCutting, type CutRequest } from './request.ts';
import { accept, begin, cutPiece, open, pickPiece, save } from './session.ts';
import { PieceStep, PlaneStep } from './steps.tsx';
import { diagnosisOf, hasWholeChoice, useCut } from './store.ts';

const NEEDS = 'This comparison needs a disk: an open patch with one rim, such as a crown.';
const OFFER = 'Keep the part to compare. Two disks, such as crowns, also get a transport distance.';
const reasons: Partial<Record<Shape, string>> = {
  closed: `This surface is closed, like a whole tooth. ${NEEDS}`,
  handles: `This surface has a tunnel or bridge. ${NEEDS}`,
  pieces: `This file holds several pieces, and only one can be compared. ${NEEDS}`,
};

export default function CutDialog({ request }: { request: CutRequest }): ReactNode {
  useLayoutEffect(() => begin(request), [request]);
  const state = useCut();
  const { pieces, piece, bench, trial, busy, failure } = state;
  const picking = pieces.length > 1 ? !bench : pieces.length === 0 && request.shape === 'pieces';
  const place = request.letter ? `${request.letter}: ` : '';
  return (
    <Dialog
      wide
      title={`${picking ? 'Pick a piece of' : 'Cut'} ${place}${request.file.name}`}
      description={`${request.anyShape ? OFFER : (reasons[request.shape] ?? NEEDS)} Your file is not changed.`}
      onClose={() => closeCutting(request)}
    >
      {failure && <Notice tone="error">{failure}</Notice>}
      <div className="cutting" aria-busy={busy !== null}>
        {bench && trial ? (
          <PlaneStep bench={bench} trial={trial} />
        ) : !bench && hasWholeChoice(state) ? (
          <PieceStep pieces={pieces} piece={piece} />
        ) : (
          <div className="stage" />
        )}
        {busy && (
          <p className="busy" role="status">
            <span className="floating">{busy}</span>
          </p>
        )}
      </div>
      <Actions request={request} />
    </Dialog>
  );
}

function Actions({ request }: { request: CutRequest }): ReactNode {
  const state = useCut();
  const { outside, pieces, piece, bench, busy } = state;
  const shape = diagnosisOf(state)?.shape;
  const picking = hasWholeChoice(state) && !bench;
  const mustCut = picking && shape !== undefined && !accepts(request, shape);
  const whenIdle = (act: () => unknown) => () => void (busy || act());
  return (
    <div className="cutting-actions row">
      {hasWholeChoice(state) && bench && (
        <Button variant="quiet" icon={ArrowLeft} onClick={whenIdle(() => pickPiece(piece))}>
          {pieces.length > 1 ? 'Other pieces' : 'No plane'}
        </Button>
      )}
      <Button icon={Download} disabled={!shape || shape === 'points'} onClick={whenIdle(save)}>
        {picking ? 'Save this piece' : 'Save the cut mesh'}
      </Button>
      <Checkbox
        label="Only what can be seen from outside"
        checked={outside}
        onChange={(checked) => void (busy || open(request.file, checked))}
      />
      <span className="hint truncate push">{request.next && `Then comes ${request.next}.`}</span>
      {request.useWhole && (
        <Button variant="quiet" onClick={() => (request.useWhole?.(), closeCutting(request))}>
          No cut
        </Button>
      )}
      {picking && (
        <Button variant={mustCut ? 'primary' : 'plain'} icon={Scissors} onClick={whenIdle(cutPiece)}>
          Cut this piece
        </Button>
      )}
      {!mustCut && (
        <Button
          variant="primary"
          disabled={!accepts(request, shape)}
          onClick={whenIdle(() => accept(request))}
        >
          {request.next ? 'Next' : request.hasPartner ? 'Compare' : 'Use it'} <ArrowRight aria-hidden />
        </Button>
      )}
    </div>
  );
}
