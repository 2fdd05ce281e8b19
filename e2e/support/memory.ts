import type { CDPSession } from '@playwright/test';

/** For each of the page's workers, a function that sends it a command of the DevTools protocol. */
export async function workerConnections(session: CDPSession) {
  const { targetInfos } = await session.send('Target.getTargets');
  return Promise.all(
    targetInfos
      .filter(({ type }) => type === 'worker')
      .map(async ({ targetId }) => {
        const { sessionId } = await session.send('Target.attachToTarget', { targetId });
        return (method, params?) =>
          new Promise((resolve) => {
            const hear = (event) => {
              const { id, result } = JSON.parse(event.message);
              if (event.sessionId !== sessionId || !id) return;
              session.off('Target.receivedMessageFromTarget', hear);
              resolve(result);
            };
            session.on('Target.receivedMessageFromTarget', hear);
            const message = JSON.stringify({ id: 1, method, params });
            void session.send('Target.sendMessageToTarget', { sessionId, message });
          });
      }),
  );
}

/** The bytes that a page or a worker still holds after a collection: objects, typed arrays and WebAssembly memories. */
export async function memoryHeld(send) {
  // Typed arrays are given back in the background, some only by a later collection.
  for (let round = 0; round < 3; round++) await send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await send('Runtime.getHeapUsage');
  const prototype = await send('Runtime.evaluate', { expression: 'WebAssembly.Memory.prototype' });
  const { objects } = await send('Runtime.queryObjects', { prototypeObjectId: prototype.result.objectId });
  const { result } = await send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration:
      'function () { return this.reduce((total, { buffer }) => total + buffer.byteLength, 0) }',
  });
  // The list would keep these memories alive until the next measurement.
  await send('Runtime.releaseObject', { objectId: objects.objectId });
  return usedSize + backingStorageSize + result.value;
}
