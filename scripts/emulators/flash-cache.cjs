// A model of the cache through which an RP2040 reads its QSPI flash. rp2040js reads flash in no time.
//
// The cache holds 16 KB in two ways, with lines of 8 bytes. The rest has not been checked against
// silicon: a miss fetches only the word that was asked for, it replaces the line that was used less
// recently, and every other read of flash waits until it is over.
'use strict';

/** @typedef {import('rp2040js').RP2040} RP2040 */

const CACHE_BYTES = 16 * 1024;
const LINE_BYTES = 8;
const SETS = CACHE_BYTES / LINE_BYTES / 2;
/** The top byte of the addresses that go through the cache. */
const CACHED_REGION = 0x10;

// The usual second-stage boot loader sets up quad reads at half the system clock. A word then takes
// 8 flash clocks for its address and mode, 4 dummy clocks, and 8 for its data.
const WIRE_CYCLES = 2 * (8 + 4 + 8);
// An estimate of the time in the cache and the flash controller.
const CONTROLLER_CYCLES = 10;

class FlashCache {
  #mcu;
  /**
   * Two entries for each set, the more recently used first. An entry is a line's address, with a bit
   * added for each of its two words that has been fetched.
   */
  #entries = new Int32Array(2 * SETS);
  /** When the last miss is over. */
  #idleAtNanos = 0;
  #stallNanos = 0;

  /**
   * Puts the cache between flash and both of its readers: the core and DMA.
   * @param {RP2040} mcu
   */
  constructor(mcu) {
    this.#mcu = mcu;
    this.#delayCore();
    for (const channel of mcu.dma.channels) this.#delayDma(channel);
  }

  /** How long the core has waited for flash since the last call. The clock has yet to count it. */
  takeStallNanos() {
    const nanos = this.#stallNanos;
    this.#stallNanos = 0;
    return nanos;
  }

  /** The core fetches its instructions through the same three calls as its data. */
  #delayCore() {
    const mcu = this.#mcu;
    /** @param {number} address */
    const stall = (address) => {
      this.#stallNanos += this.#latency(address, mcu.clock.nanos + this.#stallNanos);
      return address;
    };
    mcu.core.readUint8 = (address) => mcu.readUint8(stall(address));
    mcu.core.readUint16 = (address) => mcu.readUint16(stall(address));
    mcu.core.readUint32 = (address) => mcu.readUint32(stall(address));
  }

  /**
   * A channel makes each transfer when its alarm rings, so the alarm is put off.
   * @param {any} channel rp2040js declares its alarm and its address private.
   */
  #delayDma(channel) {
    const alarm = channel.transferAlarm;
    const schedule = alarm.schedule.bind(alarm);
    alarm.schedule = (/** @type {number} */ nanos) => {
      schedule(nanos + this.#latency(channel.readAddr, this.#mcu.clock.nanos));
    };
  }

  /**
   * The nanoseconds that a read has to wait.
   * @param {number} address
   * @param {number} nanos When it starts.
   */
  #latency(address, nanos) {
    if (address >>> 24 !== CACHED_REGION) return 0;
    if (!this.#lookUp(address)) {
      const missNanos = ((WIRE_CYCLES + CONTROLLER_CYCLES) * 1e9) / this.#mcu.clkSys;
      this.#idleAtNanos = Math.max(this.#idleAtNanos, nanos) + missNanos;
    }
    return this.#idleAtNanos > nanos ? this.#idleAtNanos - nanos : 0;
  }

  /**
   * Whether the word at `address` was in the cache. It is there afterwards.
   * @param {number} address
   */
  #lookUp(address) {
    const entries = this.#entries;
    const line = address & -LINE_BYTES;
    const first = 2 * ((line / LINE_BYTES) & (SETS - 1));
    let entry = entries[first];
    if ((entry & -LINE_BYTES) !== line) {
      const other = entries[first + 1];
      entries[first + 1] = entry;
      entry = (other & -LINE_BYTES) === line ? other : line;
    }
    const word = address & 4 ? 2 : 1;
    entries[first] = entry | word;
    return (entry & word) !== 0;
  }
}

module.exports = { FlashCache };
