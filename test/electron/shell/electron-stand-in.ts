// A stand-in for Electron, not Electron: it records what the shell asks of it, and enforces only the order of start-up.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export function electronStandIn({ isFirstInstance = true } = {}) {
  let isReady = false;
  const when = (ready, name) =>
    vi.fn(() => {
      if (isReady !== ready)
        throw new Error(`${name} must be called ${ready ? 'after' : 'before'} the app is ready.`);
    });

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    requestSingleInstanceLock: () => isFirstInstance,
    enableSandbox: when(false, 'enableSandbox'),
    commandLine: { appendSwitch: when(false, 'appendSwitch') },
    whenReady: () => new Promise((resolve) => setImmediate(resolve)).then(() => (isReady = true)),
    addRecentDocument: vi.fn(),
    exit: vi.fn(),
    quit: vi.fn(() => app.emit('will-quit', { preventDefault() {} })),
  });

  const windows = [];
  class BrowserWindow extends EventEmitter {
    options;
    webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: vi.fn(),
      executeJavaScript: vi.fn(),
      reload: vi.fn(),
    });
    loadURL = vi.fn();
    destroy = vi.fn();
    focus = vi.fn();
    isMinimized = () => false;

    constructor(options) {
      super();
      when(true, 'BrowserWindow')();
      this.options = options;
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }
  }

  return {
    app,
    windows,
    BrowserWindow,
    dialog: {
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn(),
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
    },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    nativeTheme: { shouldUseDarkColors: false },
    protocol: {
      registerSchemesAsPrivileged: when(false, 'registerSchemesAsPrivileged'),
      handle: when(true, 'handle'),
    },
    session: {
      defaultSession: {
        setPermissionCheckHandler: vi.fn(),
        setPermissionRequestHandler: vi.fn(),
        setDevicePermissionHandler: vi.fn(),
        setSpellCheckerEnabled: vi.fn(),
        webRequest: { onBeforeRequest: vi.fn() },
      },
    },
  };
}
