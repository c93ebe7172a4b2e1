import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { type FrameEntry, type VtuContent, readVtu } from '../../solver/formats/vtu';
import { request } from '../host/bridge';
import { useJobs } from '../jobs/store';

/** The frame that the timeline points at. Frames load on demand, and one that is already outdated is skipped. */
export const useFrames = defineStore('frames', () => {
  const jobs = useJobs();
  /** Undefined follows the newest frame. */
  const pinned = ref<number>();
  const shown = shallowRef<{ entry: FrameEntry; content: VtuContent }>();
  const failure = ref('');
  const count = computed(() => jobs.run?.frames.length ?? 0);
  const index = computed({
    get: () => pinned.value ?? count.value - 1,
    set: (wanted) => (pinned.value = wanted < count.value - 1 ? Math.max(0, wanted) : undefined),
  });
  const wanted = computed(() => jobs.run?.frames.at(index.value));
  let isLoading = false;

  async function load(): Promise<void> {
    const [entry, run] = [wanted.value, jobs.run];
    if (isLoading || !entry || !run) return;
    isLoading = true;
    try {
      const content = readVtu(await request('readFrame', { folder: run.folder, file: entry.file }));
      if (run === jobs.run) [shown.value, failure.value] = [{ entry, content }, ''];
    } catch (error) {
      [shown.value, failure.value] = [undefined, (error as Error).message];
    }

    isLoading = false;
    if (wanted.value !== entry) await load();
  }

  watch(
    () => jobs.run,
    () => ([pinned.value, shown.value, failure.value] = [undefined, undefined, '']),
    { flush: 'sync' },
  );
  watch(wanted, load, { immediate: true });

  return {
    index,
    count,
    shown,
    failure,
    /** The history's row for the frame on screen. */
    row: computed(() =>
      jobs.run?.rows.findLast((row) => row[1] <= (shown.value?.entry.time ?? 0) * (1 + 1e-9)),
    ),
  };
});
