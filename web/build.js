// Bundles the playground into flat files, in the folder that the argument names.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  outdir: resolve(process.argv[2]),
  entryPoints: [
    { in: 'index.html', out: 'index' },
    { in: 'icon.svg', out: 'icon' },
    { in: 'styles/app.css', out: 'app' },
    { in: 'src/main.tsx', out: 'app' },
    { in: 'src/automaton/layout-worker.ts', out: 'layout' },
  ],
  loader: { '.html': 'copy', '.svg': 'copy', '.txt': 'text', '.y': 'text', '.l': 'text' },
  bundle: true,
  minify: true,
  charset: 'utf8',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  logLevel: 'warning',
});
