// Writes a capture file. scripts/replay/src/capture.rs describes the format.
'use strict';

const fs = require('node:fs');

const LINES_PER_WRITE = 10_000;
// A record has one time. Short ones keep a CPU that feeds the SPI slowly from looking like a pause.
const BYTES_PER_RECORD = 64;

class Capture {
  #file;
  /** @type {string[]} */
  #lines = [];
  /** @type {number[]} SPI bytes with no other event between them: they make one record. */
  #burst = [];
  #burstStart = 0;

  /** @param {string} path */
  constructor(path) {
    this.#file = fs.openSync(path, 'w');
  }

  /**
   * @param {number} nanos
   * @param {string} event
   */
  record(nanos, event) {
    this.#endBurst();
    this.#append(nanos, event);
  }

  /**
   * @param {number} nanos When the byte's first bit left.
   * @param {number} byte
   */
  spiByte(nanos, byte) {
    if (this.#burst.length === 0) this.#burstStart = nanos;
    this.#burst.push(byte);
    if (this.#burst.length === BYTES_PER_RECORD) this.#endBurst();
  }

  #endBurst() {
    if (this.#burst.length === 0) return;
    this.#append(this.#burstStart, `spi ${Buffer.from(this.#burst).toString('hex')}`);
    this.#burst = [];
  }

  close() {
    this.#endBurst();
    this.#flush();
    fs.closeSync(this.#file);
  }

  /**
   * @param {number} nanos
   * @param {string} event
   */
  #append(nanos, event) {
    this.#lines.push(`${Math.round(nanos)} ${event}\n`);
    if (this.#lines.length >= LINES_PER_WRITE) this.#flush();
  }

  #flush() {
    fs.writeFileSync(this.#file, this.#lines.join(''));
    this.#lines = [];
  }
}

module.exports = { Capture };
