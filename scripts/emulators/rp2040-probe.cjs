// Watches an emulated RP2040's pins as the display would, and records what it sees.
'use strict';

const { GPIOPinState } = require('rp2040js');

/** @typedef {import('rp2040js').RP2040} RP2040 */
/** @typedef {import('./capture.cjs').Capture} Capture */

/**
 * GPIO numbers. A display has either `sck` and `mosi`, or `wr` and `data`.
 * @typedef {object} Pins
 * @property {number} cs
 * @property {number} dc
 * @property {number} reset
 * @property {number} [sck]
 * @property {number} [mosi]
 * @property {number} [wr]
 * @property {number[]} [data] D0 first.
 * @property {number} [backlight]
 * @property {number} [mark]
 */

const FUNCTION_SPI = 1;
const SSPCR0 = 0;
const SSPCR0_POLARITY = 1 << 6;
const SSPCR0_PHASE = 1 << 7;

/**
 * Calls `listener` whenever the firmware drives the pin to a new level.
 * @param {RP2040} mcu
 * @param {number} pin
 * @param {(high: boolean) => void} listener
 */
function onDriven(mcu, pin, listener) {
  mcu.gpio[pin].addListener((state) => {
    if (state === GPIOPinState.High || state === GPIOPinState.Low) {
      listener(state === GPIOPinState.High);
    }
  });
}

class Probe {
  /** Words that have reached the display. */
  words = 0;
  /** When the last of them did. */
  lastWordNanos = 0;
  #mcu;
  #pins;
  #capture;

  /**
   * @param {RP2040} mcu
   * @param {Pins} pins
   * @param {Capture} capture
   */
  constructor(mcu, pins, capture) {
    this.#mcu = mcu;
    this.#pins = pins;
    this.#capture = capture;
    for (const name of /** @type {const} */ (['cs', 'dc', 'reset'])) {
      onDriven(mcu, pins[name], (high) => this.#record(`${name} ${Number(high)}`));
    }
    if (pins.sck !== undefined && pins.mosi !== undefined) this.#watchSpi(pins.sck, pins.mosi);
    if (pins.wr !== undefined && pins.data) this.#watchParallel(pins.wr, pins.data);
  }

  /** @param {string} event */
  #record(event) {
    this.#capture.record(this.#mcu.clock.nanos, event);
  }

  /** @param {number} pin */
  #level(pin) {
    const state = this.#mcu.gpio[pin].value;
    if (state === GPIOPinState.High) return 1;
    if (state === GPIOPinState.Low) return 0;
    throw new Error(`GPIO${pin} is not an output while the display is written`);
  }

  #expectSelected() {
    if (this.#level(this.#pins.cs) !== 0) throw new Error('chip select is high during a write');
  }

  #countWord() {
    this.#expectSelected();
    this.#level(this.#pins.dc);
    this.words += 1;
    this.lastWordNanos = this.#mcu.clock.nanos;
  }

  /**
   * @param {number} sck
   * @param {number} mosi
   */
  #watchSpi(sck, mosi) {
    const { clock, gpio } = this.#mcu;
    // The two controllers take turns in groups of eight pins (RP2040 datasheet, 1.4.3).
    const spi = this.#mcu.spi[(sck >> 3) & 1];
    let hertz = 0;
    let byte = 0;
    let started = 0;

    // rp2040js sends in no time. Holding each byte for its time on the wire paces the CPU and DMA,
    // and catches a pin that changes before the last bit has left.
    const lastBit = clock.createAlarm(() => {
      this.#countWord();
      this.#capture.spiByte(started, byte);
      spi.completeTransmit(0);
    });
    spi.onTransmit = (value) => {
      const control = spi.readUint32(SSPCR0);
      if (!(control & SSPCR0_POLARITY) !== !(control & SSPCR0_PHASE) || spi.dataBits !== 8) {
        throw new Error('the display needs 8-bit SPI in mode 0 or 3');
      }
      if (gpio[sck].functionSelect !== FUNCTION_SPI || gpio[mosi].functionSelect !== FUNCTION_SPI) {
        throw new Error(`GPIO${sck} and GPIO${mosi} are not routed to the SPI`);
      }
      this.#expectSelected();
      if (spi.clockFrequency !== hertz) {
        hertz = spi.clockFrequency;
        this.#record(`clock ${Math.round(hertz)}`);
      }
      byte = value;
      started = clock.nanos;
      lastBit.schedule(8e9 / hertz);
    };
  }

  /**
   * @param {number} wr
   * @param {number[]} data
   */
  #watchParallel(wr, data) {
    let word = 0;
    let driven = 0;
    data.forEach((pin, line) => {
      onDriven(this.#mcu, pin, (high) => {
        word = (word & ~(1 << line)) | (Number(high) << line);
        driven |= 1 << line;
        if (driven === 2 ** data.length - 1) this.#record(`data ${word.toString(16)}`);
      });
    });
    let low = false;
    onDriven(this.#mcu, wr, (high) => {
      if (high && low) this.#countWord();
      if (high === low) this.#record(`wr ${Number(high)}`);
      low = !high;
    });
  }
}

module.exports = { Probe, onDriven };
