import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

const mostRemembered = 12;

// The list is a convenience: when it cannot be read or written, the program goes on without it.

export function recentProjects(settingsFolder: string): string[] {
  try {
    const listed: unknown = JSON.parse(readFileSync(join(settingsFolder, 'recent.json'), 'utf8'));
    return z
      .array(z.string())
      .parse(listed)
      .filter((path) => existsSync(path));
  } catch {
    return [];
  }
}

export function rememberProject(settingsFolder: string, path: string): void {
  const paths = [...new Set([path, ...recentProjects(settingsFolder)])].slice(0, mostRemembered);
  try {
    mkdirSync(settingsFolder, { recursive: true });
    writeFileSync(join(settingsFolder, 'recent.json'), JSON.stringify(paths));
  } catch {
    return;
  }
}
