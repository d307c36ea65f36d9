// Bundles the package's entries into dist/. Node loads a few chunks far faster than hundreds of small modules.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { lazySaxes } from './lazy-saxes.js';
import { buildNasSchema } from './nas-schema.js';
import { thirdPartyNotices } from './third-party-notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

await buildNasSchema({ force: process.argv.includes('--afresh') });

rmSync('dist/chunks', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    index: 'compiler/index.ts',
    cli: 'bin/main.ts',
    'convert-worker': 'bin/convert/worker.ts',
    plugin: 'bin/plugin/index.ts',
    runtime: 'runtime/index.ts',
    compress: 'runtime/compress/index.ts',
    node: 'runtime/node/index.ts',
    nas: 'runtime/nas/index.ts',
    'codegen-v1': 'runtime/codegen/v1.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  plugins: [lazySaxes],
  metafile: true,
  logLevel: 'warning',
});

// esbuild imports some chunks only to keep the order of side effects. They have none, and users' bundlers would warn.
const withoutBareImports = (text) => text.replace(/^import "\.\.?\/[^"]+";\n/gm, '');
// One character beyond ASCII makes Node decode a whole file the slow way, into twice the memory. esbuild leaves them
// only in comments, regular expressions and tagged templates, where an escape means the same.
const inAscii = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

for (const path of Object.keys(metafile.outputs))
  writeFileSync(path, inAscii(withoutBareImports(readFileSync(path, 'utf8'))));
writeFileSync('dist/THIRD-PARTY-NOTICES', thirdPartyNotices(Object.keys(metafile.inputs)));
