// Plain data with typed arrays in it, as bytes: a length, a JSON header, and the arrays' contents.
import { type Mapping, isMapping } from '../deck/source';
import { encodeText } from './text';

const ARRAYS = [Uint8Array, Int32Array, Float32Array, Float64Array];

export function pack(data: unknown): Uint8Array {
  const arrays: { view: ArrayBufferView; offset: number }[] = [];
  let size = 0;
  const header = encodeText(
    JSON.stringify(data, function (this: Mapping, key, converted: unknown) {
      // A Buffer has already turned itself into a list.
      const value = this[key];
      if (!ArrayBuffer.isView(value)) return converted;
      arrays.push({ view: value, offset: size });
      return {
        $array: [ARRAYS.findIndex((type) => value instanceof type), size, (size += value.byteLength)],
      };
    }),
  );
  const bytes = new Uint8Array(4 + header.length + size);
  new DataView(bytes.buffer).setUint32(0, header.length, true);
  bytes.set(header, 4);
  for (const { view, offset } of arrays) {
    bytes.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), 4 + header.length + offset);
  }
  return bytes;
}

export function unpack(bytes: Uint8Array): unknown {
  const base = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(4, base)), (_, value: unknown) => {
    if (!isMapping(value) || !Array.isArray(value.$array)) return value;
    const [type, start, end] = value.$array as number[];
    return new ARRAYS[type](new Uint8Array(bytes.subarray(base + start, base + end)).buffer);
  });
}
