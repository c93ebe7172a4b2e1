import vue from '@vitejs/plugin-vue';

export default {
  root: import.meta.dirname,
  base: './',
  plugins: [vue()],
  logLevel: 'warn',
  build: {
    outDir: '../dist/window',
    emptyOutDir: true,
    target: 'chrome114',
    // The page is read from disk, so the size of a chunk costs no download.
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
    assetsInlineLimit: 0,
  },
};
