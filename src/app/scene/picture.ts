/** The view of this name as it is on screen, as a PNG with a clear background. Null if it is not shown. */
export async function pictureOf(label: string): Promise<Blob | null> {
  const canvases = [
    ...document.querySelectorAll<HTMLCanvasElement>(`.viewport[aria-label="${CSS.escape(label)}"] canvas`),
  ];
  const top = canvases.at(-1);
  if (!top) return null;
  const picture = new OffscreenCanvas(top.width, top.height);
  for (const canvas of canvases) picture.getContext('2d')?.drawImage(canvas, 0, 0, top.width, top.height);
  return picture.convertToBlob();
}
