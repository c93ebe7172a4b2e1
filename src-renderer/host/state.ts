// What the window remembers from one start to the next. Losing it must never stop the work.
import * as z from 'zod';
import { request } from './bridge';

// The page may not generate code, and zod must know that before the first schema is made.
z.config({ jitless: true });

export async function recall<Schema extends z.ZodType>(
  key: string,
  schema: Schema,
): Promise<z.output<Schema> | undefined> {
  try {
    return schema.parse(JSON.parse((await request('readState', { key })) ?? ''));
  } catch {
    return undefined;
  }
}

export async function remember(key: string, value: unknown): Promise<void> {
  await request('writeState', { key, json: JSON.stringify(value) }).catch(() => undefined);
}
