import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { build } from 'esbuild';
import { project, scratch } from './install.mjs';

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--no-first-run',
  // These keep it off the network.
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // It does not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const PAGE = `<!doctype html><script type="module">
  const outcome = await import('/script.js').then((script) => script.default()).then(
    (result) => ({ result }),
    (error) => ({ error: String(error.stack) }),
  );
  await fetch('/outcome', { method: 'POST', body: JSON.stringify(outcome) });
</script>`;

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found === undefined) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its path');
  return found;
}

/** Bundles a file of the project, and gives what its default export returns in a page on loopback. */
export async function inChromium(test, entry) {
  const { outputFiles } = await build({
    entryPoints: [join(project, entry)],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const server = createServer(async (request, response) => {
    if (request.url === '/outcome') server.emit('outcome', await json(request));
    const [type, body] = request.url === '/script.js' ? ['javascript', outputFiles[0].contents] : ['html', PAGE];
    response.writeHead(200, { 'content-type': `text/${type}`, connection: 'close' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  test.after(() => server.close().closeAllConnections());

  const profile = `--user-data-dir=${mkdtempSync(join(scratch, 'chromium-'))}`;
  const browser = spawn(findChromium(), [...FLAGS, profile, `http://127.0.0.1:${server.address().port}/`], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, TMPDIR: scratch },
  });
  // Its child processes outlive it and go on writing to the profile. The pipe closes with the last of them.
  browser.stderr.resume();
  const exited = once(browser, 'close').then(([code]) => [{ error: `Chromium exited with ${code}` }]);
  test.after(() => browser.kill() && exited);
  const [{ result, error }] = await Promise.race([once(server, 'outcome'), exited]);
  if (error) throw new Error(error);
  return result;
}
