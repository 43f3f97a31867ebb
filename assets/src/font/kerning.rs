//! Packs kerning pairs into a small table, in which glyphs that kern alike share a row or column.

use std::collections::HashMap;

use super::{Glyph, pairs::Pairs};

pub struct Kerning {
    /// Row by row. Row 0 and column 0 are zeros. It is empty if no pair is kerned.
    pub steps: Vec<i8>,
    pub columns: u16,
    /// 16ths of a pixel to a step.
    pub unit: u16,
}

impl Kerning {
    /// Gives each glyph its row and column. The glyphs at the indices `unkerned` kern with none.
    /// `scale` is pixels to the font's unit.
    pub(super) fn new(
        mut pairs: Pairs,
        unkerned: &[usize],
        scale: f32,
        glyphs: &mut [Glyph],
    ) -> Self {
        for &index in unkerned {
            pairs.remove(&index);
            pairs.values_mut().for_each(|row| row[index] = None);
        }
        let largest = pairs
            .values()
            .flatten()
            .flatten()
            .fold(0.0, |largest, units| units.abs().max(largest));
        let unit = (largest * scale * 16.0 / f32::from(i8::MAX))
            .ceil()
            .max(1.0);
        let step = |units: &Option<f32>| {
            units.map_or(0, |units| (units * scale * 16.0 / unit).round() as i8)
        };

        let mut rows = Distinct::new(glyphs.len());
        for (left, row) in &pairs {
            glyphs[*left].kerning_row = rows.number(row.iter().map(step).collect());
        }
        let mut columns = Distinct::new(rows.lines.len());
        for (right, glyph) in glyphs.iter_mut().enumerate() {
            glyph.kerning_column =
                columns.number(rows.lines.iter().map(|row| row[right]).collect());
        }

        let row_count = if rows.lines.len() > 1 {
            rows.lines.len()
        } else {
            0
        };
        let row = |row: usize| columns.lines.iter().map(move |column| column[row]);
        Self {
            steps: (0..row_count).flat_map(row).collect(),
            columns: columns.lines.len() as u16,
            unit: unit as u16,
        }
    }
}

/// Numbers rows or columns as they first appear. Number 0 is all zeros.
struct Distinct {
    lines: Vec<Vec<i8>>,
    numbers: HashMap<Vec<i8>, u16>,
}

impl Distinct {
    fn new(length: usize) -> Self {
        let mut distinct = Self {
            lines: Vec::new(),
            numbers: HashMap::new(),
        };
        distinct.number(vec![0; length]);
        distinct
    }

    fn number(&mut self, line: Vec<i8>) -> u16 {
        *self.numbers.entry(line).or_insert_with_key(|line| {
            self.lines.push(line.clone());
            (self.lines.len() - 1) as u16
        })
    }
}
