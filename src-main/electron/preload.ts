import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Answer, BridgeEvent, Transport } from '../bridge';
import { Channel } from './channels';

contextBridge.exposeInMainWorld('fissura', {
  isDesktop: true,
  send: (name, argument) => ipcRenderer.invoke(Channel.request, name, argument) as Promise<Answer>,
  listen: (listener) => void ipcRenderer.on(Channel.event, (_, event: BridgeEvent) => listener(event)),
  // Electron before 29 has the path on the file itself.
  pathOf: (file) =>
    (webUtils ? webUtils.getPathForFile(file) : (file as { path?: string }).path) || undefined,
} satisfies Transport);
