/** A lone record is believed where it lies between two that are at most this many apart. */
const MAX_BRACKET_RECORDS = 100;

interface Rules<Item> {
  /** By their counters. */
  stepBetween(from: Item, to: Item): number;
  /** `next` is given after a jump: it is the record that confirmed the jump. */
  accept(record: Item, last: Item | undefined, next?: Item): void;
  reject(): void;
}

/** For records with no checksum: a jump of the counter is believed only when the next record confirms it. */
export class CounterCheck<Item> {
  readonly #rules: Rules<Item>;
  #last?: Item;
  #doubted?: Item;

  constructor(rules: Rules<Item>) {
    this.#rules = rules;
  }

  get hasAccepted(): boolean {
    return this.#last !== undefined;
  }

  take(record: Item): void {
    const { stepBetween, reject } = this.#rules;
    const doubted = this.#doubted;
    this.#doubted = undefined;
    if (doubted && stepBetween(doubted, record) === 1) this.#accept(doubted, record);
    else if (doubted && this.#liesBefore(doubted, record)) this.#accept(doubted);
    else if (doubted) reject();
    if (this.#last && stepBetween(this.#last, record) === 1) this.#accept(record);
    else this.#doubted = record;
  }

  /** The device's counter starts again. */
  restart(): void {
    this.#last = this.#doubted = undefined;
  }

  #liesBefore(record: Item, after: Item): boolean {
    if (!this.#last) return false;
    const [stepIn, stepOut] = [this.#rules.stepBetween(this.#last, record), this.#rules.stepBetween(record, after)];
    return stepIn > 0 && stepOut > 0 && stepIn + stepOut <= MAX_BRACKET_RECORDS;
  }

  #accept(record: Item, next?: Item): void {
    this.#rules.accept(record, this.#last, next);
    this.#last = record;
  }
}
