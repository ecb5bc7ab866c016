import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { project, runtime, scratch } from './install.mjs';

/**
 * No compatibility flags, so none of Node's modules or globals. The worker can reach no address. Left to itself, V8
 * enlarges its young generation by tens of megabytes under any steady load, which would hide a leak.
 */
const configOf = (modules) => `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [${modules.join(', ')}], compatibilityDate = "2025-01-01")),
    (name = "internet", network = (allow = [])),
  ],
  v8Flags = ["--expose-gc", "--max-semi-space-size=2"],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

/** Bundles a file of the project with Wrangler's conditions, and serves it on loopback until the test ends. */
export async function startWorker(test, entry) {
  const folder = mkdtempSync(join(scratch, 'worker-'));
  await build({
    entryPoints: [join(project, entry)],
    outfile: join(folder, 'worker.js'),
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy' },
  });
  const cores = readdirSync(folder).filter((file) => file.endsWith('.wasm'));
  const modules = [
    '(name = "worker.js", esModule = embed "worker.js")',
    ...cores.map((file) => `(name = "${file}", wasm = embed "${file}")`),
  ];
  writeFileSync(join(folder, 'config.capnp'), configOf(modules));

  const workerd = spawn(runtime('.bin/workerd'), ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  test.after(() => workerd.kill('SIGKILL'));
  const exited = once(workerd, 'exit').then(([code]) => Promise.reject(new Error(`workerd exited with ${code}`)));
  const [listening] = await Promise.race([once(workerd.stdio[3], 'data'), exited]);
  return { url: `http://127.0.0.1:${JSON.parse(listening).port}/`, pid: workerd.pid };
}
