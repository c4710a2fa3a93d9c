// Has a graph laid out by the worker.
import { ApiError } from '../api/error';
import { track } from '../api/work';
import type { Graph } from './graph';
import type { Layout, LayoutRequest } from './layout-worker';

let idle: Worker | undefined;

/** A layout cannot be interrupted, so cancelling one ends its worker. */
export function layOut({ nodes, edges }: Graph, signal: AbortSignal): Promise<Layout> {
  const request: LayoutRequest = { nodes: nodes.map(({ id, width, height }) => ({ id, width, height })), edges };
  return track('Drawing the automaton', signal, (abort) => {
    const worker = idle ?? new Worker('layout.js');
    idle = undefined;
    return new Promise<Layout>((resolve, reject) => {
      const fail = (): void => {
        worker.terminate();
        reject(new ApiError('layout', 'the automaton could not be drawn'));
      };
      abort.addEventListener('abort', fail);
      worker.onerror = fail;
      worker.onmessage = (event: MessageEvent<Layout>) => {
        abort.removeEventListener('abort', fail);
        idle = worker;
        resolve(event.data);
      };
      worker.postMessage(request);
    });
  });
}
