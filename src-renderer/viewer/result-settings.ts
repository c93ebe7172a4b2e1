import { reactive } from 'vue';

/** How results are shown. It lasts from one run to the next. */
export const shownAs = reactive({ field: 'damage', component: '', isDeformed: false, showsEdges: false });
