export default {
  // As in the bundles: the element loops need fields that are never undefined.
  oxc: { typescript: { removeClassFieldsWithoutInitializer: true } },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, isolate: false, maxWorkers: '100%' },
};
