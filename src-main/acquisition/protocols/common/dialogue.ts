/** The computer's side of an exchange with a device: what is to be sent, and what to do if no reply comes. */
export class Dialogue {
  hasSpoken = false;
  /** The device has replied as only this protocol's do. */
  isAnswered = false;
  #unsent: Buffer[] = [];
  #wait?: { secondsLeft: number; otherwise(): void };

  get isWaiting(): boolean {
    return this.#wait !== undefined;
  }

  /** Ends any wait. */
  say(command: string | Buffer): void {
    this.hasSpoken = true;
    this.#wait = undefined;
    this.#unsent.push(Buffer.from(command));
  }

  /** Calls `otherwise` unless something else has been said within the time. */
  ask(command: string, seconds: number, otherwise: () => void): void {
    this.say(command);
    this.#wait = { secondsLeft: seconds, otherwise };
  }

  endWait(): void {
    this.#wait = undefined;
  }

  pass(seconds: number): void {
    const wait = this.#wait;
    if (!wait || (wait.secondsLeft -= seconds) > 0) return;
    this.#wait = undefined;
    wait.otherwise();
  }

  takeUnsent(): Buffer {
    return Buffer.concat(this.#unsent.splice(0));
  }
}
