//! The SSD1355.
