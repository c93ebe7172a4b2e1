import { build, bundleForNode } from './bundle.mjs';
import { run } from './tools.mjs';

await build();
await bundleForNode({ docs: 'test/docs/write.ts' });
run(process.execPath, ['dist/docs.cjs', ...process.argv.slice(2)]);
