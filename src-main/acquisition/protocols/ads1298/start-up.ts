import type { Dialogue } from '../common/dialogue.ts';
import { EMULATOR_NAME } from '../common/protocol.ts';
import { ADS1298, ASK_CHIP, type Chip, chipWithId, hexByte, startCommands } from './chip.ts';

const REPLY_SECONDS = 0.7;
const TEXT_REPLY = /^(\d{3} [A-Za-z]|Ready$)/;
const JSON_REPLY = /^\{.*"STATUS_CODE"/;
/** The value follows on a line of its own. */
const ID_REPLY = /Read Register 00\) *([\da-f]{2})?/i;
const BYTE = /^[\da-f]{2}$/i;
const TO_TEXT_MODE = '\n{"COMMAND":"text"}';

/** Asks the board which chip it carries, and sets that chip up. */
export class StartUp {
  /** Taken for an ADS1298 until the board says otherwise. */
  chip: Chip = ADS1298;
  isIdentified = false;
  isSimulated = false;
  /** Why the chip cannot be used. */
  refusal = '';
  readonly #dialogue: Dialogue;
  readonly #rateHz: number;
  #isIdNext = false;
  #hasAskedForText = false;

  constructor(dialogue: Dialogue, rateHz: number) {
    this.#dialogue = dialogue;
    this.#rateHz = rateHz;
  }

  begin(): void {
    this.#hasAskedForText = false;
    this.#ask(ASK_CHIP);
  }

  /** False where the line is no reply. */
  hear(line: string): boolean {
    const idReply = ID_REPLY.exec(line);
    const id = idReply?.[1] ?? ((this.#isIdNext || this.#dialogue.isWaiting) && BYTE.test(line) ? line : undefined);
    this.#isIdNext = idReply !== null && id === undefined;
    if (id !== undefined) this.#identify(parseInt(id, 16));
    else if (JSON_REPLY.test(line)) this.#leaveJsonMode();
    else if (!TEXT_REPLY.test(line)) return false;
    this.isSimulated ||= line.includes(EMULATOR_NAME);
    this.#dialogue.isAnswered ||= line.startsWith('200 Ok');
    return true;
  }

  /** A board that was still booting has missed the question, so it is asked again with the commands that assume. */
  #ask(question: string): void {
    this.#dialogue.ask(question, REPLY_SECONDS, () =>
      this.#dialogue.say(ASK_CHIP + startCommands(this.chip, this.#rateHz)),
    );
  }

  #identify(id: number): void {
    const chip = chipWithId(id);
    this.refusal = chip ? '' : `Its chip has the id ${hexByte(id)}. Pinard reads the 8-channel ADS1298 and ADS1299.`;
    if (!chip) return this.#dialogue.endWait();
    this.chip = chip;
    this.isIdentified = true;
    this.#dialogue.say(`sdatac\nstop\n${startCommands(chip, this.#rateHz)}`);
  }

  /** The maker's own client leaves the board in a mode where it takes only JSON. */
  #leaveJsonMode(): void {
    if (!this.#hasAskedForText) this.#ask(TO_TEXT_MODE + ASK_CHIP);
    this.#hasAskedForText = true;
  }
}
