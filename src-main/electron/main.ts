// The entry of Electron's main process.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { BrowserWindow, Menu, app, ipcMain, session } from 'electron';
import { builtFile } from '../../solver/node/installation';
import type { BridgeEvent } from '../bridge';
import { dispatch } from '../services/dispatch';
import { startServices } from '../services/services';
import { Workspace } from '../services/workspace';
import { Channel } from './channels';
import { confirmClosing, nativeHandlers } from './native';

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    webPreferences: {
      preload: builtFile('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  window.once('ready-to-show', () => window.show());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-prevent-unload', (event) => confirmClosing(window) && event.preventDefault());
  // The page offers its unsaved work again when it loads.
  webContents.on('render-process-gone', (_, { reason }) => reason !== 'clean-exit' && webContents.reload());
  return window;
}

function start(): void {
  const network = { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] };
  session.defaultSession.webRequest.onBeforeRequest(network, (_, answer) => answer({ cancel: true }));
  const home = join(app.getPath('documents'), 'Fissura');
  mkdirSync(home, { recursive: true });
  const workspace = new Workspace({
    home,
    confined: false,
    stateFolder: join(app.getPath('userData'), 'state'),
  });
  const [open] = process.argv
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 2 : 1);

  const window = createWindow();
  const emit = (event: BridgeEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(Channel.event, event);
  };
  const services = startServices(workspace, emit, open);
  const handlers = { ...services.handlers, ...nativeHandlers(window, emit) };
  ipcMain.handle(Channel.request, ({ senderFrame }, name: unknown, argument: unknown) =>
    senderFrame === window.webContents.mainFrame ? dispatch(handlers, name, argument) : { error: 'Refused.' },
  );
  app.on('will-quit', () => services.close());
  void window.loadFile(builtFile(join('window', 'index.html')));
}

Menu.setApplicationMenu(null);
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(start);
