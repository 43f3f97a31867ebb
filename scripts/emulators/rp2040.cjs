// Runs firmware on an emulated RP2040 and captures what it sends to the display.
//
//   node rp2040.cjs JOB
//
// JOB is a `Job` in JSON. The stack depth at start-up and a `Frame` for each frame are printed
// as JSON.
'use strict';

const fs = require('node:fs');
const { Simulator } = require('rp2040js');
const { Capture } = require('./capture.cjs');
const { FlashCache } = require('./flash-cache.cjs');
const { Probe, onDriven } = require('./rp2040-probe.cjs');

/**
 * With a `mark` pin, a frame lasts while that pin is high, and a breakpoint ends the run.
 * Otherwise the first frame begins when the backlight comes on, each ends when the bus has been
 * quiet for `pause_ms`, and the run ends after `frames` of them.
 * @typedef {object} Job
 * @property {string} image The contents of flash.
 * @property {string} capture The file to write.
 * @property {import('./rp2040-probe.cjs').Pins} pins
 * @property {number} limit_ms Emulated time after which the run has failed.
 * @property {number} [frames]
 * @property {number} [pause_ms]
 * @property {boolean} [profile]
 * @property {boolean} [flash_cache] Whether a read of flash that misses the cache takes time.
 */

/**
 * @typedef {object} Frame
 * @property {number} nanos
 * @property {number} words Bytes or parallel words sent.
 * @property {number} stack The deepest the stack got, in bytes.
 * @property {Record<number, number>} profile Nanoseconds by program counter; sleep is at 0.
 * @property {Record<number, number>} stalls The part of those that was spent waiting for flash.
 */

const FLASH = 0x1000_0000;
const VECTOR_TABLE = FLASH + 0x100;
const BOOT_STACK = 0x2004_2000;
const BOOT_ROM_END = 0x4000;
const SYST_CVR = 0x018;
const BKPT = 0xbe;
const QUIET_CHECK_NANOS = 1e6;

/**
 * In rp2040js, clearing SysTick's counter ends the period at once. On silicon it starts a new one.
 * @param {import('rp2040js').RP2040} mcu
 */
function mendSysTick({ ppb }) {
  const write = ppb.writeUint32.bind(ppb);
  ppb.writeUint32 = (offset, value) => {
    if (offset === SYST_CVR) {
      ppb.systickTimer.set(ppb.systickReload);
      ppb.systickCountFlag = false;
    } else {
      write(offset, value);
    }
  };
}

/** Nanoseconds spent at each halfword of flash. */
class Profile {
  #nanos;

  /** @param {number} bytes */
  constructor(bytes) {
    this.#nanos = new Float64Array(bytes >> 1);
  }

  /**
   * @param {number} address
   * @param {number} nanos
   */
  add(address, nanos) {
    this.#nanos[(address - FLASH) >> 1] += nanos;
  }

  clear() {
    this.#nanos.fill(0);
  }

  byAddress() {
    /** @type {Record<number, number>} */
    const spent = {};
    this.#nanos.forEach((nanos, halfword) => {
      if (nanos > 0) spent[FLASH + 2 * halfword] = nanos;
    });
    return spent;
  }
}

class Run {
  /** @type {Frame[]} */
  frames = [];
  startupStack = 0;
  #job;
  #simulator = new Simulator();
  #capture;
  #probe;
  #flashCache;
  #finished = false;
  #lowestStack = BOOT_STACK;
  /** @type {{nanos: number, words: number} | undefined} */
  #frameStart;
  #profile;
  #stalls;
  #asleepNanos = 0;

  /** @param {Job} job */
  constructor(job) {
    const { rp2040: mcu } = this.#simulator;
    const image = fs.readFileSync(job.image);
    this.#job = job;
    this.#capture = new Capture(job.capture);
    this.#probe = new Probe(mcu, job.pins, this.#capture);
    this.#flashCache = job.flash_cache ? new FlashCache(mcu) : undefined;
    this.#profile = new Profile(job.profile ? image.length : 0);
    this.#stalls = new Profile(job.profile ? image.length : 0);

    // There is no boot ROM, so start where it would hand over: at the second stage.
    mcu.flash.set(image);
    mcu.core.SP = BOOT_STACK;
    mcu.core.LR = 0;
    mcu.core.PC = FLASH;

    mendSysTick(mcu);
    mcu.logger = {
      debug() {},
      // rp2040js only logs SEV. Without the event, an embassy task that wakes itself never runs.
      info(_, message) {
        if (message === 'SEV') mcu.core.eventRegistered = true;
      },
      // Warnings are about registers that it does not model, which every HAL touches at start-up.
      warn() {},
      error(source, message) {
        throw new Error(`${source}: ${message}`);
      },
    };
    mcu.onBreak = () => {
      if (mcu.readUint8(mcu.core.PC - 1) !== BKPT) throw new Error('the firmware panicked');
      this.#finished = true;
    };

    const { mark, backlight } = job.pins;
    if (mark !== undefined) {
      onDriven(mcu, mark, (high) => (high ? this.#beginFrame() : this.#endFrame()));
    } else if (backlight !== undefined) {
      this.#frameByPauses(backlight);
    }
  }

  /** @param {number} backlight */
  #frameByPauses(backlight) {
    const { rp2040: mcu, clock } = this.#simulator;
    const pauseNanos = (this.#job.pause_ms ?? 0) * 1e6;
    const check = clock.createAlarm(() => {
      const drawn = this.#frameStart && this.#probe.words > this.#frameStart.words;
      if (drawn && clock.nanos - this.#probe.lastWordNanos >= pauseNanos) {
        this.#endFrame();
        if (this.frames.length === this.#job.frames) this.#finished = true;
        else this.#beginFrame();
      }
      check.schedule(QUIET_CHECK_NANOS);
    });
    check.schedule(QUIET_CHECK_NANOS);
    onDriven(mcu, backlight, (high) => {
      if (high) this.#beginFrame();
      else if (this.#frameStart) throw new Error('the backlight went off');
    });
  }

  /** The deepest the stack has been since the last call. */
  #takeStackDepth() {
    const { rp2040: mcu } = this.#simulator;
    const depth = mcu.readUint32(VECTOR_TABLE) - this.#lowestStack;
    this.#lowestStack = mcu.core.SP;
    return depth;
  }

  #beginFrame() {
    const { nanos } = this.#simulator.clock;
    if (this.frames.length === 0) this.startupStack = this.#takeStackDepth();
    this.#frameStart = { nanos, words: this.#probe.words };
    this.#profile.clear();
    this.#stalls.clear();
    this.#asleepNanos = 0;
    this.#capture.record(nanos, 'begin');
  }

  #endFrame() {
    if (!this.#frameStart) return;
    const { nanos } = this.#simulator.clock;
    this.frames.push({
      nanos: nanos - this.#frameStart.nanos,
      words: this.#probe.words - this.#frameStart.words,
      stack: this.#takeStackDepth(),
      profile: this.#job.profile ? { 0: this.#asleepNanos, ...this.#profile.byAddress() } : {},
      stalls: this.#stalls.byAddress(),
    });
    this.#frameStart = undefined;
    this.#capture.record(nanos, 'end');
  }

  execute() {
    const { rp2040: mcu, clock } = this.#simulator;
    const { core } = mcu;
    const limitNanos = this.#job.limit_ms * 1e6;
    let address = core.PC;
    try {
      while (!this.#finished) {
        if (clock.nanos > limitNanos) throw new Error('the firmware ran out of time');
        if (core.waiting) {
          this.#sleep();
          continue;
        }
        if (core.PC < BOOT_ROM_END) throw new Error('the firmware called the absent boot ROM');
        address = core.PC;
        const cycles = core.executeInstruction();
        const stall = this.#flashCache?.takeStallNanos() ?? 0;
        const nanos = (cycles * 1e9) / mcu.clkSys + stall;
        if (core.SP < this.#lowestStack) this.#lowestStack = core.SP;
        if (this.#job.profile) {
          this.#profile.add(address, nanos);
          this.#stalls.add(address, stall);
        }
        clock.tick(nanos);
      }
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      const when = `${(clock.nanos / 1e6).toFixed(3)} ms, ${this.frames.length} frames`;
      throw new Error(`${reason} (at 0x${address.toString(16)}, after ${when})`);
    } finally {
      this.#capture.close();
    }
  }

  #sleep() {
    const { rp2040: mcu, clock } = this.#simulator;
    const nanos = clock.nanosToNextAlarm;
    clock.tick(nanos);
    this.#asleepNanos += nanos;
    // A tick runs every alarm that is due, so no time to the next one means that there is none.
    if (mcu.core.waiting && clock.nanosToNextAlarm === 0) {
      throw new Error('the firmware sleeps with nothing to wake it');
    }
  }
}

try {
  const run = new Run(JSON.parse(process.argv[2]));
  run.execute();
  console.log(JSON.stringify({ startup_stack: run.startupStack, frames: run.frames }));
} catch (error) {
  console.error(`rp2040: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
