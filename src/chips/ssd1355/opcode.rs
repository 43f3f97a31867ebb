//! The opcodes and parameter values that the driver itself sends or follows (sections 9.1 and 9.2).

pub const SOFTWARE_RESET: u8 = 0x01;
pub const SLEEP_IN: u8 = 0x10;
pub const SLEEP_OUT: u8 = 0x11;
pub const PARTIAL_MODE: u8 = 0x12;
pub const NORMAL_MODE: u8 = 0x13;
pub const INVERSION_OFF: u8 = 0x20;
pub const INVERSION_ON: u8 = 0x21;
pub const ALL_PIXELS_ON: u8 = 0x23;
pub const DISPLAY_OFF: u8 = 0x28;
pub const DISPLAY_ON: u8 = 0x29;
pub const COLUMN_ADDRESS: u8 = 0x2A;
pub const ROW_ADDRESS: u8 = 0x2B;
pub const MEMORY_WRITE: u8 = 0x2C;
pub const PARTIAL_AREA: u8 = 0x30;
pub const SCROLL_DEFINITION: u8 = 0x33;
pub const TEARING_OFF: u8 = 0x34;
pub const TEARING_ON: u8 = 0x35;
pub const MEMORY_ACCESS: u8 = 0x36;
pub const SCROLL_START: u8 = 0x37;
pub const PIXEL_FORMAT: u8 = 0x3A;
pub const LUMINANCE: u8 = 0x51;
pub const OTP_WRITE: u8 = 0xB1;
pub const FUNCTIONS: u8 = 0xB3;
pub const LINEAR_GAMMA: u8 = 0xB9;
pub const CONTRAST_A: u8 = 0xBA;
pub const CONTRAST_B: u8 = 0xBB;
pub const CONTRAST_C: u8 = 0xBC;
pub const PRECHARGE_VOLTAGE: u8 = 0xBD;
pub const GAMMA: u8 = 0xBE;
pub const DISPLAY_OFFSET: u8 = 0xC8;
pub const HORIZONTAL_SCROLL: u8 = 0xC9;
pub const MUX_RATIO: u8 = 0xCA;
pub const PHASE_LENGTH: u8 = 0xCD;
pub const PRECHARGE_PERIOD: u8 = 0xCE;
pub const PRECHARGE_SPEED: u8 = 0xCF;
pub const CLOCK: u8 = 0xD2;
pub const VCOMH: u8 = 0xD3;
pub const GPIO: u8 = 0xD7;
pub const LOCK: u8 = 0xFD;

// The first parameter of 36h.
pub const REVERSE_ROWS: u8 = 0x80;
pub const REVERSE_COLUMNS: u8 = 0x40;
pub const VERTICAL_INCREMENT: u8 = 0x20;
pub const REVERSE_COLORS: u8 = 0x08;
// Its second.
pub const BUS_WIDTH: u8 = 0x30;
pub const COM_WIRING: u8 = 0x03;

// The first parameter of B1h.
pub const OTP_BURN: u8 = 0x2B;
pub const OTP_EMULATE: u8 = 0x2E;

// Bits of B3h.
pub const REGULATOR: u8 = 0x01;
pub const PROTECTION: u8 = 0x02;

// Parameters of FDh.
pub const UNLOCK_BASIC: u8 = 0x12;
pub const LOCK_ALL: u8 = 0x16;
pub const LOCK_SUPPLEMENTARY: u8 = 0xB0;
pub const UNLOCK_SUPPLEMENTARY: u8 = 0xB3;
