// Comlink ships this module's types under another name.
declare module 'comlink/dist/esm/node-adapter.mjs' {
  import type { MessagePort, Worker } from 'node:worker_threads';
  import type { Endpoint } from 'comlink';

  /** Lets Comlink speak through a Node worker or its port. */
  export default function nodeEndpoint(port: Worker | MessagePort): Endpoint;
}
