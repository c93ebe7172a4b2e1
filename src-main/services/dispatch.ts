import { InputFault } from '../../solver/deck/diagnostics';
import { reasonOf } from '../../solver/node/files';
import { type Answer, type Handlers, REQUESTS, type RequestName } from '../bridge';

/** The gate that every request passes: it checks the name and the argument. */
export async function dispatch(handlers: Handlers, name: unknown, argument: unknown): Promise<Answer> {
  const known = typeof name === 'string' && Object.hasOwn(REQUESTS, name) ? (name as RequestName) : undefined;
  const handler = known && handlers[known];
  if (!known || !handler) return { error: 'There is no such request.' };
  const parsed = REQUESTS[known].safeParse(argument);
  if (!parsed.success) return { error: `The request ${known} has a wrong argument.` };
  try {
    return { value: await handler(parsed.data as never) };
  } catch (error) {
    return {
      error:
        error instanceof InputFault
          ? `${error.message} ${error.remedy}`
          : `That failed, because ${reasonOf(error)}.`,
    };
  }
}
