// The entry of a helper thread.
import { parentPort, workerData } from 'node:worker_threads';
import { serveTeam } from '../linalg/threads/team';
import { TASKS } from '../study/tasks';
import { type HelperData, mailboxOf } from './threads';

const { invitation, thread, port } = workerData as HelperData;
parentPort?.postMessage('ready');
serveTeam(invitation, thread, mailboxOf(port), TASKS);
