// Builds dist/: the WebAssembly kernels, one CommonJS file for each process or thread, and the window.
import { chmodSync, mkdirSync } from 'node:fs';
import { fingerprintOf, inRoot, install, root, unlessCurrent } from './tools.mjs';

const ENTRIES = {
  fissura: 'src-main/fissura.ts',
  coordinator: 'solver/node/coordinator.ts',
  helper: 'solver/node/helper.ts',
  job: 'solver/node/job.ts',
  inspector: 'solver/node/inspector.ts',
  'electron-main': 'src-main/electron/main.ts',
  preload: 'src-main/electron/preload.ts',
};

async function compileKernels() {
  const { default: compiler } = await import('assemblyscript/asc');
  const { error, stderr } = await compiler.main([
    ...['solver/linalg/kernels/index.ts', '--baseDir', root, '--outFile', 'dist/kernels.wasm'],
    ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
    ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
  ]);
  if (error) throw new Error(stderr.toString());
}

export async function bundleForNode(entryPoints) {
  const esbuild = await import('esbuild');
  await esbuild.build({
    entryPoints,
    absWorkingDir: root,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    external: ['electron', '@playwright/test'],
    // Fields that are first set to undefined lose V8's unboxed numbers, which the element loops need.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    logLevel: 'warning',
  });
}

async function bundleWindow() {
  const vite = await import('vite');
  await vite.build({ configFile: inRoot('src-renderer', 'vite.config.mjs') });
}

/** Installs, and builds whatever has changed. */
export async function build() {
  await install();
  mkdirSync(inRoot('dist'), { recursive: true });
  const part = (name, sources, work) =>
    unlessCurrent(
      inRoot('dist', `.${name}`),
      fingerprintOf('package-lock.json', '.ci/bundle.mjs', ...sources),
      () => {
        console.error(`Building the ${name}...`);
        return work();
      },
    );
  await part('kernels', ['solver/linalg/kernels'], compileKernels);
  await part('solver', ['solver', 'src-main'], () => bundleForNode(ENTRIES));
  chmodSync(inRoot('dist', 'fissura.cjs'), 0o755);
  await part('window', ['solver', 'src-renderer', 'resources'], bundleWindow);
}
