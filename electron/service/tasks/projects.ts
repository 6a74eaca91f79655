import { Project, type ProjectRef } from '#db/project.ts';

const attached = new Map<string, Project>();

/** This worker's read-only connection. It lasts for one task, so that no idle worker holds a file open. */
export function projectAt(ref: ProjectRef): Project {
  const project = attached.get(ref.path) ?? Project.attach(ref);
  attached.set(ref.path, project);
  return project;
}

export function detachProjects(): void {
  for (const project of attached.values()) project.close();
  attached.clear();
}
