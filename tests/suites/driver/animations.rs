//! Random animations with groups, viewports, areas and scrolling, in any memory, with transfers that fail.

use embedded_graphics::{prelude::Point, primitives::Rectangle};
use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::{Index, select},
};
use ramwr::Error;

use crate::{
    SETUPS,
    faults::{Harm, forgive_the_cut, harm},
    rig::{
        Rig,
        action::{Action, Draw, Part},
        random::{area, config, draw, options},
        rect,
    },
};

fn small_area() -> impl Strategy<Value = Rectangle> {
    (-8..60, -8..60, 0..30u32, 0..30u32).prop_map(|(x, y, w, h)| rect(x, y, w, h))
}

fn part() -> impl Strategy<Value = Part> {
    let leaf = prop_oneof![
        12 => draw().prop_map(Part::Draw),
        12 => (small_area(), 0..3u32).prop_map(|(area, seed)| Part::Draw(Draw::Solid(area, seed))),
        1 => (small_area(), 0..3u32).prop_map(|(area, seed)| Part::Banded(area, seed)),
    ];
    leaf.prop_recursive(2, 6, 3, |inner| {
        let origin = option::of((-30..30, -30..30).prop_map(Point::from));
        (prop_oneof![small_area(), area()], origin, vec(inner, 0..3)).prop_map(
            |(area, origin, parts)| match origin {
                Some(origin) => Part::Viewport(area, origin, parts),
                None => Part::Group(area, parts),
            },
        )
    })
}

/// What changes from one frame to the next.
#[derive(Clone, Debug)]
enum Edit {
    Nothing,
    Replace(Index, Part),
    Insert(Index, Part),
    Repeat(Index),
    Swap(Index, Index),
    Remove(Index),
    /// Moves the origin of each viewport, or an edge of its area.
    Slide(Point, u32),
}

impl Edit {
    fn apply(self, scene: &mut Vec<Part>) {
        let at = |index: Index| index.index(scene.len());
        match self {
            Self::Replace(index, part) => {
                let at = at(index);
                scene[at] = part;
            }
            Self::Insert(index, part) => scene.insert(at(index), part),
            Self::Repeat(index) => scene.push(scene[at(index)].clone()),
            Self::Swap(first, second) => {
                let (first, second) = (at(first), at(second));
                scene.swap(first, second);
            }
            Self::Remove(index) if scene.len() > 1 => drop(scene.remove(at(index))),
            Self::Slide(by, wider) => {
                for part in scene {
                    if let Part::Viewport(area, origin, _) = part {
                        (*origin, area.size.width) =
                            (*origin + by, area.size.width.saturating_add(wider));
                    }
                }
            }
            Self::Remove(_) | Self::Nothing => {}
        }
    }
}

fn edit() -> impl Strategy<Value = Edit> {
    let index = any::<Index>;
    prop_oneof![
        Just(Edit::Nothing),
        (index(), part()).prop_map(|(index, part)| Edit::Replace(index, part)),
        (index(), part()).prop_map(|(index, part)| Edit::Insert(index, part)),
        index().prop_map(Edit::Repeat),
        (index(), index()).prop_map(|(first, second)| Edit::Swap(first, second)),
        index().prop_map(Edit::Remove),
        (-2..3, -2..3).prop_map(|by| Edit::Slide(by.into(), 0)),
        (1..4u32).prop_map(|wider| Edit::Slide(Point::zero(), wider)),
    ]
}

fn failure() -> impl Strategy<Value = Option<(Harm, usize)>> {
    option::weighted(0.2, (select(vec![Harm::Fail, Harm::Drop]), 0..40usize))
}

proptest! {
    #![proptest_config(config(600))]

    /// Two renderers take turns. Their areas may overlap, or be the whole screen.
    #[test]
    fn every_frame_is_right_and_the_same_frame_again_is_free(
        setup in 0..SETUPS.len(),
        options in options(),
        words in prop_oneof![20..200usize, 200..1500usize, 1500..4000usize],
        areas in prop::array::uniform2(option::of(prop_oneof![4 => small_area(), 1 => area()])),
        mut scene in vec(part(), 1..5),
        frames in vec((edit(), prop::bool::weighted(0.2), any::<bool>(), failure()), 2..8),
    ) {
        let mut rig = Rig::start(&SETUPS[setup], &options, false);
        for (edit, second, is_async, failure) in frames {
            edit.apply(&mut scene);
            let frame = Action::Animate(words + usize::from(second), areas[usize::from(second)], scene.clone());
            rig.is_async = is_async;
            if let Some((kind, at)) = failure.filter(|_| words >= 200) {
                harm(&mut rig, &frame, kind, at);
            }
            match rig.attempt(&frame) {
                Err(Error::TooLittleMemory { needed, .. }) => prop_assert!(words < needed && needed < 200),
                outcome => {
                    prop_assert_eq!(outcome, Ok(()));
                    if failure.is_some() {
                        forgive_the_cut(&rig, SETUPS[setup].bit_banged);
                    }
                    rig.verify();
                    prop_assert_eq!(rig.cost(frame), 0);
                }
            }
        }
    }

    /// The chip scrolls a page, and another renderer keeps the lines before it.
    #[test]
    fn a_scrolled_page_is_right_and_leaves_the_fixed_lines_alone(
        setup in 0..SETUPS.len(),
        options in options(),
        words in prop_oneof![200..500usize, 500..4000usize],
        fixed in option::of((1..12u16, 0..12u16)),
        mut scene in vec(part(), 1..5),
        frames in vec((edit(), prop_oneof![3 => -4..5i32, 1 => -70..70i32], any::<bool>(), failure()), 2..8),
    ) {
        let mut rig = Rig::start(&SETUPS[setup], &options, false);
        let header = fixed.map(|(leading, trailing)| {
            rig.run(Action::ScrollArea(leading, trailing));
            let lines = u32::from(leading);
            let area = if options.orientation.axes().swap { rect(0, 0, lines, 99) } else { rect(0, 0, 99, lines) };
            let header = Action::Animate(100, Some(area), vec![Part::Draw(Draw::Card)]);
            rig.run(header.clone());
            header
        });
        let mut position = 0i32;
        for (edit, by, is_async, failure) in frames {
            edit.apply(&mut scene);
            position = (position + by).clamp(-90, 90);
            let frame = Action::Scrolled(words, position, scene.clone());
            rig.is_async = is_async;
            if let Some((kind, at)) = failure {
                harm(&mut rig, &frame, kind, at);
            }
            rig.run(frame.clone());
            if failure.is_some() {
                forgive_the_cut(&rig, SETUPS[setup].bit_banged);
            }
            rig.verify();
            prop_assert_eq!(rig.cost(frame), 0);
            prop_assert_eq!(header.clone().map_or(0, |header| rig.cost(header)), 0);
        }
    }
}
