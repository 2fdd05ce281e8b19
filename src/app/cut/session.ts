import { vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { argMax } from '../../numeric/arrays.ts';
import { dot, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import type { CutChoice } from '../../study/study.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import { PairWorker } from '../../workers/pair/pair-worker.ts';
import { allInFrame } from '../scene/frame.ts';
import { download } from '../ui/download.ts';
import { latestOnly } from '../ui/latest-only.ts';
import { messageOf } from '../ui/message-of.ts';
import { planeOf, standOn, type Blade } from './blade.ts';
import { accepts, closeCutting, type CutRequest } from './request.ts';
import { choiceOf, hasWholeChoice, isSketchy, useCut, type Bench, type CutState } from './store.ts';

/** The full scan is checked once the plane has rested this long. */
const REST_MS = 250;

const [scanner, sketcher] = [new PairWorker(), new PairWorker()];
const [tryLatest, checkLatest] = [latestOnly(fail), latestOnly(fail)];
let resting: number | undefined;

/** Opens a file for cutting. The function that it returns ends the session and frees its workers. */
export function begin({ file, earlier }: CutRequest): () => void {
  sketcher.start();
  void open(file, earlier?.outside ?? false, earlier);
  return () => {
    clearTimeout(resting);
    scanner.close();
    sketcher.close();
    useCut.setState(useCut.getInitialState());
  };
}

/** Starts again from the whole scan, or from what can be seen of it from `outside`. */
export function open(file: File, outside: boolean, earlier?: CutChoice): Promise<void> {
  clearTimeout(resting);
  useCut.setState({ ...useCut.getInitialState(), outside });
  return during(outside ? 'Finding the outside…' : 'Reading…', async () => {
    const pieces = await scanner.call((api) => api.openScan(file, outside));
    const piece = Math.min(earlier?.piece ?? 0, pieces.length - 1);
    useCut.setState({ pieces, piece });
    if (earlier?.cut || !hasWholeChoice(useCut.getState())) await layOnBench(earlier?.cut);
    else pickPiece(piece);
  });
}

export function pickPiece(piece: number): void {
  useCut.setState({ piece, bench: null, trial: null, checked: null });
  check();
}

export const cutPiece = (): Promise<void> => during('Placing the plane…', () => layOnBench());

/** Starts again from a suggested plane, which cuts off the end in the file's direction `towards` if that is given. */
export async function suggest(towards?: Vec3): Promise<void> {
  const { bench } = useCut.getState();
  if (bench) await during('Placing the plane…', () => placePlane(bench.sketch, towards));
}

export function moveBlade(blade: Blade): void {
  const { bench } = useCut.getState();
  if (bench) setBench({ ...bench, blade, near: blade.keep === bench.blade.keep ? bench.near : null });
}

/** Keeps one of the parts that the plane leaves. It is known by its summit, which outlasts moves of the plane. */
export function pickPart(part: number): void {
  const { bench, trial } = useCut.getState();
  const mesh = trial?.parts.at(part)?.sketch;
  if (!bench || !mesh) return;
  const { normal } = planeOf(bench.blade, bench.frame);
  const points = Array.from({ length: vertexCount(mesh) }, (_, vertex) => vec3At(mesh.positions, vertex));
  setBench({ ...bench, near: points[argMax(points.map((point) => dot(point, normal)))] });
}

export const save = (): Promise<void> =>
  during('Saving…', async () => {
    const { file } = await scanner.call((api) => api.fileOfChoice(choiceOf(useCut.getState())));
    download(file.name, file);
  });

/** Hands the kept part over, unless the full scan turns out to give nothing that will do. */
export const accept = (request: CutRequest): Promise<void> =>
  during('Preparing…', async () => {
    const state = useCut.getState();
    const choice = choiceOf(state);
    const checked = state.checked ?? (await scanner.call((api) => api.checkChoice(choice)));
    useCut.setState({ checked });
    if (!accepts(request, checked.shape)) return;
    const kept = await scanner.call((api) => api.fileOfChoice(choice));
    await request.use(kept, choice);
    closeCutting(request);
  });

async function layOnBench(earlier?: CutChoice['cut']): Promise<void> {
  const { pieces, piece } = useCut.getState();
  // A piece that shared the view with others was sketched more coarsely.
  const sketch = pieces.length === 1 ? pieces[0].sketch : await scanner.call((api) => api.sketchPiece(piece));
  await sketcher.call((api) => api.holdSketch(sketch));
  await placePlane(sketch, undefined, earlier);
}

async function placePlane(sketch: Mesh, towards?: Vec3, earlier?: CutChoice['cut']): Promise<void> {
  const plane = earlier?.plane ?? (await sketcher.call((api) => api.suggestCut(towards)));
  const { frame, blade } = standOn(sketch.positions, plane);
  setBench({ sketch, frame, blade, model: allInFrame(frame, sketch.positions), near: earlier?.near ?? null });
}

function setBench(bench: Bench): void {
  useCut.setState({ bench, checked: null });
  clearTimeout(resting);
  tryLatest(async () => {
    const asked = useCut.getState();
    const { cut } = choiceOf(asked);
    if (!cut) return;
    const trial = await sketcher.call((api) => api.tryCut(cut));
    if (useCut.getState().bench?.sketch !== bench.sketch) return;
    useCut.setState({ trial });
    if (!isCurrent(asked)) return;
    if (isSketchy(asked)) resting = window.setTimeout(check, REST_MS);
    else useCut.setState({ checked: trial.diagnosis });
  });
}

function check(): void {
  checkLatest(async () => {
    const asked = useCut.getState();
    if (asked.pieces.length === 0) return;
    const checked = await scanner.call((api) => api.checkChoice(choiceOf(asked)));
    if (isCurrent(asked)) useCut.setState({ checked });
  });
}

function isCurrent({ pieces, piece, bench }: CutState): boolean {
  const now = useCut.getState();
  return now.pieces === pieces && now.piece === piece && now.bench === bench;
}

let latestTask: unknown = null;

async function during(busy: string, task: () => Promise<void>): Promise<void> {
  const running = (latestTask = task());
  useCut.setState({ busy, failure: null });
  await running.catch(fail);
  if (latestTask === running) useCut.setState({ busy: null });
}

function fail(error: unknown): void {
  if (!(error instanceof Cancelled)) useCut.setState({ failure: messageOf(error) });
}
