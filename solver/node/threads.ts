import { readFileSync } from 'node:fs';
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from 'node:worker_threads';
import { type Invitation, type Mailbox, Team } from '../linalg/threads/team';
import { builtFile } from './installation';

export interface HelperData {
  readonly invitation: Invitation;
  readonly thread: number;
  readonly port: MessagePort;
}

export const mailboxOf = (port: MessagePort): Mailbox => ({
  post: (message) => port.postMessage(message),
  take: () => receiveMessageOnPort(port)?.message as unknown,
});

/** Starts the helpers. Work that blocks this thread may begin at once, but tasks must wait for `ready`. */
export function startTeam(threads: number): { team: Team; ready: Promise<unknown> } {
  const team = new Team(new WebAssembly.Module(readFileSync(builtFile('kernels.wasm'))));
  const starts: Promise<unknown>[] = [];
  team.recruit(threads, (invitation, thread) => {
    const { port1, port2 } = new MessageChannel();
    const workerData: HelperData = { invitation, thread, port: port2 };
    const helper = new Worker(builtFile('helper.cjs'), { workerData, transferList: [port2] });
    starts.push(new Promise((resolve, reject) => helper.once('message', resolve).once('error', reject)));
    return mailboxOf(port1);
  });
  return { team, ready: Promise.all(starts) };
}
