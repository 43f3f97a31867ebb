//! The opcodes that the driver sends or follows (section 6.1), and the bits that it reads in them.

pub const NOP: u8 = 0x00;
/// Not in the datasheets, but field drivers send it.
pub const SOFTWARE_RESET: u8 = 0x01;
pub const READ_ID: u8 = 0x04;
pub const READ_STATUS: u8 = 0x09;
pub const SLEEP_IN: u8 = 0x10;
pub const SLEEP_OUT: u8 = 0x11;
pub const PARTIAL_ON: u8 = 0x12;
pub const NORMAL_ON: u8 = 0x13;
pub const INVERSION_OFF: u8 = 0x20;
pub const INVERSION_ON: u8 = 0x21;
pub const DISPLAY_OFF: u8 = 0x28;
pub const DISPLAY_ON: u8 = 0x29;
pub const COLUMNS: u8 = 0x2A;
pub const ROWS: u8 = 0x2B;
pub const MEMORY_WRITE: u8 = 0x2C;
pub const PARTIAL_AREA: u8 = 0x30;
pub const SCROLL_DEFINITION: u8 = 0x33;
pub const TEARING_OFF: u8 = 0x34;
pub const TEARING_ON: u8 = 0x35;
pub const MEMORY_ACCESS: u8 = 0x36;
pub const SCROLL_START: u8 = 0x37;
pub const IDLE_OFF: u8 = 0x38;
pub const IDLE_ON: u8 = 0x39;
pub const PIXEL_FORMAT: u8 = 0x3A;
pub const MEMORY_CONTINUE: u8 = 0x3C;
pub const TEAR_SCANLINE: u8 = 0x44;
pub const READ_SCANLINE: u8 = 0x45;
pub const BRIGHTNESS: u8 = 0x51;
pub const BRIGHTNESS_CONTROL: u8 = 0x53;
/// The enable masks of B0h to B7h, E8h to EFh and F0h to F7h. Not in the datasheets.
pub const MASK_B0: u8 = 0x84;
pub const MASK_E8: u8 = 0x89;
pub const MASK_F0: u8 = 0x8A;
pub const RGB_SIGNALS: u8 = 0xB0;
pub const PORCHES: u8 = 0xB5;
pub const DISPLAY_FUNCTION: u8 = 0xB6;
pub const TEAR_PULSE: u8 = 0xBA;
pub const READ_ID1: u8 = 0xDA;
pub const READ_ID3: u8 = 0xDC;
pub const DUAL_LANE: u8 = 0xE9;
/// Locks after `UNLOCK_1`. Not in the datasheets, but one GC9308 table ends with it.
pub const LOCK: u8 = 0xEE;
pub const UNLOCK_2: u8 = 0xEF;
pub const INTERFACE: u8 = 0xF6;
pub const UNLOCK_1: u8 = 0xFE;

// Memory access control, section 6.2.18.
pub const MY: u8 = 0x80;
pub const MX: u8 = 0x40;
pub const MV: u8 = 0x20;
pub const ML: u8 = 0x10;
pub const BGR: u8 = 0x08;
pub const MH: u8 = 0x04;

// Write CTRL display, section 6.2.27.
pub const BCTRL: u8 = 0x20;
pub const DD: u8 = 0x08;
pub const BL: u8 = 0x04;

// Display function control, section 6.3.3.
pub const GS: u8 = 0x40;
pub const SS: u8 = 0x20;

/// Two lanes, with an RGB565 pixel in each transfer (section 6.4.2).
pub const TWO_LANES: u8 = 0x08;
