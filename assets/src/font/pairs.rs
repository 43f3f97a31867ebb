//! Reads the kerning of every pair from the GPOS table, or else from the `kern` table.
//!
//! A shaper would have to lay out each pair, and 3,000 characters have nine million. The tables
//! tell which few of them are kerned.

use std::collections::{BTreeMap, HashMap};

use skrifa::{
    GlyphId, Tag,
    raw::{
        ReadError, TableProvider,
        tables::{
            gpos::{PairPos, PairPosFormat1, PairPosFormat2, PositionSubtables, ValueRecord},
            kern::SubtableKind,
            layout::DeviceOrVariationIndex,
            variations::ItemVariationStore,
        },
    },
};

use super::{Face, features};

type Result<T> = std::result::Result<T, ReadError>;

/// Font units by the index of the left glyph, and then of the right one. `None` is a pair that no
/// rule names. A glyph that starts no pair has no row.
pub type Pairs = BTreeMap<usize, Vec<Option<f32>>>;

pub fn read(face: &Face, ids: &[GlyphId]) -> Result<Pairs> {
    let mut indices: HashMap<GlyphId, Vec<usize>> = HashMap::new();
    for (index, id) in ids.iter().enumerate() {
        indices.entry(*id).or_default().push(index);
    }
    let gdef = face.font.gdef().ok();
    let deltas = gdef.and_then(|gdef| gdef.item_var_store()).transpose()?;
    let reader = Reader {
        face,
        ids,
        indices,
        deltas,
    };
    match reader.gpos()? {
        Some(pairs) => Ok(pairs),
        None => reader.kern(),
    }
}

struct Reader<'a> {
    face: &'a Face<'a>,
    ids: &'a [GlyphId],
    /// Where a glyph is in `ids`. Several characters can share one.
    indices: HashMap<GlyphId, Vec<usize>>,
    deltas: Option<ItemVariationStore<'a>>,
}

impl Reader<'_> {
    /// A pair takes its value from the first script that kerns it. A script's lookups add up. In a
    /// lookup, the first subtable that names the pair counts.
    fn gpos(&self) -> Result<Option<Pairs>> {
        let Ok(gpos) = self.face.font.gpos() else {
            return Ok(None);
        };
        let scripts = features::lookups(
            &gpos.script_list()?,
            &gpos.feature_list()?,
            Tag::new(b"kern"),
        )?;
        let mut all = Pairs::new();
        for lookups in &scripts {
            let mut script = Pairs::new();
            for &index in lookups {
                let lookup = gpos.lookup_list()?.lookups().get(index.into())?;
                let PositionSubtables::Pair(subtables) = lookup.subtables()? else {
                    continue;
                };
                let mut pairs = Pairs::new();
                for subtable in subtables.iter() {
                    match subtable? {
                        PairPos::Format1(table) => self.glyph_pairs(&table, &mut pairs)?,
                        PairPos::Format2(table) => self.class_pairs(&table, &mut pairs)?,
                        // The other formats are for fonts of over 65,535 glyphs.
                        _ => {}
                    }
                }
                merge(&mut script, pairs, |old, new| old + new);
            }
            merge(
                &mut all,
                script,
                |old, new| if old == 0.0 { new } else { old },
            );
        }
        Ok((!scripts.is_empty()).then_some(all))
    }

    fn glyph_pairs(&self, table: &PairPosFormat1, pairs: &mut Pairs) -> Result<()> {
        for (set, id) in table.coverage()?.iter().enumerate() {
            for &left in self.indices(id) {
                for record in table.pair_sets().get(set)?.pair_value_records().iter() {
                    let record = record?;
                    for &right in self.indices(record.second_glyph().into()) {
                        let gap = self.gap([*record.value_record1(), *record.value_record2()]);
                        self.row(pairs, left)[right].get_or_insert(gap);
                    }
                }
            }
        }
        Ok(())
    }

    fn class_pairs(&self, table: &PairPosFormat2, pairs: &mut Pairs) -> Result<()> {
        let (firsts, seconds) = (table.class_def1()?, table.class_def2()?);
        let classes: Vec<u32> = self.ids.iter().map(|id| seconds.get(*id)).collect();
        let records = table.class_value_records();
        let mut gaps_by_class = HashMap::new();
        for id in table.coverage()?.iter() {
            for &left in self.indices(id) {
                let first = firsts.get(id) as u16;
                let gaps: &Vec<_> = gaps_by_class.entry(first).or_insert_with(|| {
                    let gap = |second| records.get(first, second).map(|values| self.gap(values));
                    (0..records.class2_count()).map(gap).collect()
                });
                for (pair, class) in self.row(pairs, left).iter_mut().zip(&classes) {
                    if let (None, Some(gap)) = (*pair, gaps.get(*class as usize)) {
                        *pair = *gap;
                    }
                }
            }
        }
        Ok(())
    }

    /// How much further apart the two glyphs are drawn.
    fn gap(&self, [first, second]: [ValueRecord; 2]) -> f32 {
        self.vary(first.x_advance(), first.x_advance_device())
            - self.vary(first.x_placement(), first.x_placement_device())
            + self.vary(second.x_placement(), second.x_placement_device())
    }

    /// A value at the face's weight.
    fn vary(&self, value: Option<i16>, device: Option<Result<DeviceOrVariationIndex>>) -> f32 {
        let delta = match (device, &self.deltas) {
            (Some(Ok(DeviceOrVariationIndex::VariationIndex(index))), Some(deltas)) => {
                deltas.compute_delta(index.into(), self.face.location.coords())
            }
            _ => None,
        };
        f32::from(value.unwrap_or(0)) + delta.map_or(0.0, |delta| delta.to_f64() as f32)
    }

    fn kern(&self) -> Result<Pairs> {
        let mut pairs = Pairs::new();
        for subtable in self
            .face
            .font
            .kern()
            .iter()
            .flat_map(|kern| kern.subtables())
        {
            let subtable = subtable?;
            if !subtable.is_horizontal() || subtable.is_cross_stream() || subtable.is_variable() {
                continue;
            }
            let mut add = |left: GlyphId, right: GlyphId, value: Option<i32>| {
                let Some(value) = value.filter(|value| *value != 0) else {
                    return;
                };
                for &left in self.indices(left) {
                    for &right in self.indices(right) {
                        *self.row(&mut pairs, left)[right].get_or_insert(0.0) += value as f32;
                    }
                }
            };
            let ids = || self.indices.keys().copied();
            let every_pair = ids().flat_map(|left| ids().map(move |right| (left, right)));
            match subtable.kind()? {
                SubtableKind::Format0(table) => {
                    for pair in table.pairs() {
                        add(
                            pair.left().into(),
                            pair.right().into(),
                            Some(pair.value().into()),
                        );
                    }
                }
                // A state machine kerns by context, not by pairs.
                SubtableKind::Format1(_) => {}
                SubtableKind::Format2(table) => {
                    every_pair.for_each(|(a, b)| add(a, b, table.kerning(a, b)))
                }
                SubtableKind::Format3(table) => {
                    every_pair.for_each(|(a, b)| add(a, b, table.kerning(a, b)))
                }
            }
        }
        Ok(pairs)
    }

    fn indices(&self, id: GlyphId) -> &[usize] {
        self.indices.get(&id).map_or(&[], Vec::as_slice)
    }

    fn row<'a>(&self, pairs: &'a mut Pairs, left: usize) -> &'a mut [Option<f32>] {
        pairs
            .entry(left)
            .or_insert_with(|| vec![None; self.ids.len()])
    }
}

/// `combine` gets the old and the new value of a pair that both have.
fn merge(pairs: &mut Pairs, more: Pairs, combine: fn(f32, f32) -> f32) {
    for (left, row) in more {
        let Some(old_row) = pairs.get_mut(&left) else {
            pairs.insert(left, row);
            continue;
        };
        for (old, new) in old_row.iter_mut().zip(row) {
            if let Some(new) = new {
                *old = Some(combine(old.unwrap_or(0.0), new));
            }
        }
    }
}
