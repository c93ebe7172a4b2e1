import { type Ref, onScopeDispose, shallowRef, watchEffect } from 'vue';
import type { Box } from '../../solver/geometry/curve';
import { type Margins, camera } from './camera';
import type { Picture } from './scene';

export interface Framing {
  readonly bounds: Box;
  readonly margins: Margins;
}

export const picture = shallowRef<Picture>();
/** What "Fit" brings into view. */
export const framing = shallowRef<Framing>();

/** Puts a picture on the viewport's canvas, for as long as the calling view is shown. */
export function usePicture(
  own: Readonly<Ref<Picture | undefined>>,
  ownFraming: Readonly<Ref<Framing | undefined>>,
): void {
  camera.isFitted = !camera.isPlacedByUser;
  watchEffect(() => (picture.value = own.value));
  watchEffect(() => (framing.value = ownFraming.value));
  onScopeDispose(() => (picture.value = undefined));
}
