// One address in front of daemons that come and go, as a load balancer is.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { startDaemon } from './support.mjs';

export async function startRelay() {
  const sockets = new Set();
  let daemon;
  const server = createServer((client) => {
    if (!daemon) return client.destroy();
    const upstream = connect(new URL(daemon.url).port, '127.0.0.1');
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function down() {
    const stopping = daemon;
    daemon = undefined;
    for (const socket of sockets) socket.destroy();
    await stopping?.stop();
  }
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    down,
    /** A new daemon, with an empty cache. */
    async up(...flags) {
      await down();
      daemon = await startDaemon(...flags);
    },
    async close() {
      await down();
      server.close();
    },
  };
}
