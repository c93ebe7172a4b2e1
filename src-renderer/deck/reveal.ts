import { createEventHook } from '@vueuse/core';
import type { Place } from '../../solver/deck/diagnostics';

/** Asks the editor to put its cursor at a place. */
export const reveal = createEventHook<Place>();
