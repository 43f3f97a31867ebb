//! OpenType features: which lookups they name, and the substitutions of `tnum`.

use std::collections::BTreeSet;

use skrifa::{
    FontRef, GlyphId, Tag,
    raw::{
        ReadError, TableProvider,
        tables::{
            gsub::{SingleSubst, SubstitutionSubtables},
            layout::{FeatureList, ScriptList},
        },
    },
};

/// The lookups of a feature, for each script that has a set of its own. Latin comes first, because
/// its rules are the likeliest to be right for digits and punctuation, which all scripts share.
pub fn lookups(
    scripts: &ScriptList,
    features: &FeatureList,
    tag: Tag,
) -> Result<Vec<BTreeSet<u16>>, ReadError> {
    let mut records: Vec<_> = scripts.script_records().iter().collect();
    records.sort_by_key(|record| record.script_tag() != Tag::new(b"latn"));
    let mut sets = Vec::new();
    for record in records {
        let Some(language) = record.script(scripts.offset_data())?.default_lang_sys() else {
            continue;
        };
        let mut set = BTreeSet::new();
        for index in language?.feature_indices() {
            let feature = features.get(index.get())?;
            if feature.tag == tag {
                set.extend(
                    feature
                        .lookup_list_indices()
                        .iter()
                        .map(|index| index.get()),
                );
            }
        }
        if !set.is_empty() && !sets.contains(&set) {
            sets.push(set);
        }
    }
    Ok(sets)
}

/// Replaces glyphs by their tabular forms, if the font has any.
pub fn substitute_tabular(font: &FontRef, ids: &mut [GlyphId]) -> Result<(), ReadError> {
    let Ok(gsub) = font.gsub() else {
        return Ok(());
    };
    let scripts = lookups(
        &gsub.script_list()?,
        &gsub.feature_list()?,
        Tag::new(b"tnum"),
    )?;
    for &index in scripts.first().into_iter().flatten() {
        let lookup = gsub.lookup_list()?.lookups().get(index.into())?;
        let SubstitutionSubtables::Single(subtables) = lookup.subtables()? else {
            continue;
        };
        let subtables: Vec<_> = subtables.iter().collect::<Result<_, _>>()?;
        for id in &mut *ids {
            *id = subtables
                .iter()
                .find_map(|table| substitute(table, *id))
                .unwrap_or(*id);
        }
    }
    Ok(())
}

fn substitute(table: &SingleSubst, id: GlyphId) -> Option<GlyphId> {
    match table {
        SingleSubst::Format1(table) => {
            table.coverage().ok()?.get(id)?;
            Some(
                (id.to_u32() as u16)
                    .wrapping_add_signed(table.delta_glyph_id())
                    .into(),
            )
        }
        SingleSubst::Format2(table) => {
            let index = table.coverage().ok()?.get(id)?;
            Some(
                table
                    .substitute_glyph_ids()
                    .get(index as usize)?
                    .get()
                    .into(),
            )
        }
        // The other formats are for fonts of over 65,535 glyphs.
        _ => None,
    }
}
