// A server on loopback and a worker process, for as long as a measurement lasts.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/tourproof.cjs', import.meta.url));
export const SERVER = ['redis-server', 'valkey-server'].find((name) => spawnSync(name, ['--version']).status === 0);

export async function withCluster<T>(workerThreads: number, measure: (url: string) => Promise<T>): Promise<T> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const url = `redis://127.0.0.1:${port}`;
  const children: ChildProcess[] = [];
  const start = (program: string, words: string[], readyText: RegExp): Promise<void> =>
    new Promise((resolve, reject) => {
      const child = spawn(program, words);
      children.push(child.on('close', () => reject(new Error(`${program} ended before it was ready`))));
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => readyText.test(data) && resolve());
    });
  try {
    await start(SERVER as string, ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], /ready to accept/i);
    await start(process.execPath, [COMMAND, 'worker', url, '--threads', `${workerThreads}`], /Waiting for work/);
    return await measure(url);
  } finally {
    for (const child of children) child.kill('SIGKILL');
  }
}
