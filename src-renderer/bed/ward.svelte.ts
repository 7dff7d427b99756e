import { call, on, onConnection } from '../bridge/bridge.ts';
import { navigate } from '../shell/router.svelte.ts';
import { BedView } from './bed-view.svelte.ts';

/** The beds as the screen knows them. */
class WardView {
  /** Empty until the workstation has answered. */
  beds = $state.raw<BedView[]>([]);
  /** The bed that the monitor and a new visit are about. */
  shownId = $state<string>();
  readonly shown: BedView | undefined = $derived(this.find(this.shownId) ?? this.beds.at(0));

  constructor() {
    on('live.status', (status) => this.find(status.bedId)?.takeStatus(status));
    on('live.update', (update) => this.find(update.bedId)?.takeUpdate(update));
    on('alarms.changed', (state) => {
      const bed = this.find(state.bedId);
      if (bed) bed.alarms = state;
    });
    on('beds.changed', () => void this.#readBeds());
    // An alarm that is left at an idle bed must follow its patient's name, too.
    for (const change of ['sessions.changed', 'patients.changed'] as const) {
      on(change, async () => {
        await this.#readBeds();
        for (const bed of this.beds) if (bed.alarms?.alarms.length) void bed.readAlarms();
      });
    }
    onConnection((isConnected) => isConnected && this.refresh());
    void this.#readBeds();
  }

  /** With one bed, no screen mentions beds. */
  get hasSeveral(): boolean {
    return this.beds.length > 1;
  }

  /** Asks for everything again. */
  refresh(): void {
    void this.#readBeds({ isAfresh: true });
  }

  find(id: string | undefined): BedView | undefined {
    return this.beds.find((bed) => bed.id === id);
  }

  /** Its monitor or, where there is nothing to see yet, a new visit. */
  open(bed: BedView): void {
    this.shownId = bed.id;
    navigate(bed.hasSignal ? 'monitor' : 'visit');
  }

  async #readBeds({ isAfresh = false } = {}): Promise<void> {
    this.beds = (await call('beds.list')).map((summary) => {
      const known = this.find(summary.id);
      const bed = known ?? new BedView(summary);
      bed.summary = summary;
      if (!known || isAfresh) void bed.catchUp();
      return bed;
    });
  }
}

export const ward = new WardView();
