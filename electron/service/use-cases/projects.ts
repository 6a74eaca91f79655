import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '#core/errors.ts';
import { Project } from '#db/project.ts';
import type { Workbench } from '../workbench.ts';
import { writeWhole } from '../write-file.ts';

export const projectExtension = '.lagwise';

function isOpen({ openProject }: Workbench, path: string): boolean {
  const real = (file: string): string => (existsSync(file) ? realpathSync.native(file) : resolve(file));
  return openProject !== undefined && real(openProject.ref.path) === real(path);
}

export async function openProject(bench: Workbench, path: string, create = false): Promise<void> {
  if (!isOpen(bench, path)) await bench.switchTo(Project.open(path, { create }));
}

/** A path in the projects folder that no file has. */
function freeProjectPath({ host }: Workbench, name: string): string {
  const stem =
    name
      .replace(/[^\p{L}\p{N}_-]+/gu, ' ')
      .trim()
      .slice(0, 80) || 'Untitled';
  let path = join(host.projectsFolder, stem + projectExtension);
  for (let n = 2; existsSync(path); n++) path = join(host.projectsFolder, `${stem} ${n}${projectExtension}`);
  return path;
}

export async function newProject(bench: Workbench, name: string): Promise<void> {
  mkdirSync(bench.host.projectsFolder, { recursive: true });
  await openProject(bench, freeProjectPath(bench, name), true);
}

/** The open project or, with none, a new one: the user is never asked where to save before there is something to. */
export async function ensureProject(bench: Workbench, name: string): Promise<Project> {
  if (!bench.openProject) await newProject(bench, name);
  return bench.project;
}

/** Copies the project and goes on in the copy. Only a native dialog, which asks first, may `replace` a file. */
export async function saveProjectAs(bench: Workbench, target: string, replace: boolean): Promise<void> {
  const named = target.endsWith(projectExtension);
  const path = resolve(bench.host.projectsFolder, named ? target : target + projectExtension);
  const { project } = bench;
  if (isOpen(bench, path) && !project.readOnly) return;
  if (existsSync(path) && (!(replace && named) || isOpen(bench, path)))
    throw new InputError(`${path} already exists. Choose another name.`);
  await bench.jobs.stop();
  if (dirname(path) === bench.host.projectsFolder) mkdirSync(dirname(path), { recursive: true });
  await Project.replace(path, () => writeWhole(path, (partial) => project.copyTo(partial)));
  await openProject(bench, path);
}
