import type { RawSpec } from '#core/models/family.ts';
import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
import { saveSoon } from '#renderer/app/saving.ts';
import { app } from '#renderer/app/state.svelte.ts';
import { api, byId } from '#renderer/service.ts';

export type StoredModel = ProjectOverview['models'][number];

/** A model or a simulation as the user is editing it: the stored one, under any edit that is still being saved. */
export class Draft {
  private unsaved = $state.raw<Pick<StoredModel, 'dataset' | 'spec'>>();
  private readonly stored: () => StoredModel;
  private readonly kind: 'models' | 'simulations';

  constructor(stored: () => StoredModel, kind: 'models' | 'simulations' = 'models') {
    this.stored = stored;
    this.kind = kind;
  }

  get model(): StoredModel {
    return { ...this.stored(), ...this.unsaved };
  }

  get spec(): RawSpec {
    return this.model.spec;
  }

  edit(changes: Partial<Pick<StoredModel, 'dataset' | 'spec'>>): void {
    const { id, dataset, spec } = { ...this.model, ...changes };
    const edited = { dataset, spec };
    this.unsaved = edited;
    saveSoon(`${this.kind} ${id}`, async () => {
      await app.change(api[this.kind][':id'].$put({ ...byId(id), json: edited }));
      if (this.unsaved === edited) this.unsaved = undefined;
    });
  }
}
