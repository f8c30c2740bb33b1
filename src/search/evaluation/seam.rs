//! Where the search meets a decoder, and the one place that asks what the decoder can do.
//!
//! One with a placer places each piece as it is proposed. For any other the maximal spaces stand in
//! while a candidate is drafted, and the decoder then gets the whole sequence.

use super::Tables;
use super::whole_sequence::WholeSequence;
use crate::decode::{BottomLeft, Placer, Request, Rule};
use crate::model::{Placement, Point, Size};
use crate::search::SolveError;
use crate::search::greedy::{Builder, Test};
use crate::search::instance::Step;

pub struct Seam {
    placer: Box<dyn Placer>,
    pub whole: Option<WholeSequence>,
    room: Size,
}

impl Seam {
    pub fn new(tables: &Tables<'_>) -> Self {
        let (context, container) = (tables.context, tables.problem().container());
        // Pieces name the user's box types, which only a user's placer would look up.
        let cargo =
            if context.plugins.decoder.is_some() { context.original.cargo().to_vec() } else { Vec::new() };
        let problem = &context.original.derive(vec![container.clone()], cargo, context.original.objective());
        let own = context.decoder.placer(problem);
        let whole = own.is_none().then(WholeSequence::default);
        Self {
            placer: own.unwrap_or_else(|| BottomLeft::default().packer(problem)),
            whole,
            room: Size::default(),
        }
    }

    pub fn start(&mut self, room: Size, rule: Rule) {
        self.room = room;
        self.placer.start(room, rule);
    }

    /// Where the decoder puts `block` next. A place outside the room or against the rules is none.
    #[inline]
    pub fn find(
        &mut self,
        tables: &Tables<'_>,
        builder: &mut Builder,
        test: Test<'_>,
        (block, proposal, smallest): (u32, Option<Point>, Size),
    ) -> Result<Option<Step>, SolveError> {
        let (heuristic, piece) = (&tables.heuristic, tables.pieces[block as usize]);
        let mut allowed = proposal;
        let mut allows = |corner: Point| {
            let is_inside = (0..3).all(|axis| {
                (0..=self.room.axes()[axis] - piece.size.axes()[axis]).contains(&corner.axes()[axis])
            });
            let holds = allowed == Some(corner)
                || (is_inside && builder.allows(heuristic, test, Step { block, corner }));
            allowed = if holds { Some(corner) } else { allowed };
            holds
        };
        let has_rules = heuristic.guard.is_some() || test.is_some();
        let rules = has_rules.then_some(&mut allows as &mut dyn FnMut(Point) -> bool);
        let found = self
            .placer
            .find(&mut Request { piece, proposal, smallest, rules })
            .map_err(SolveError::Decoder)?;
        Ok(found.filter(|&corner| allows(corner)).map(|corner| Step { block, corner }))
    }

    #[inline]
    pub fn place(&mut self, tables: &Tables<'_>, step: Step) {
        self.placer.place(tables.pieces[step.block as usize], step.corner);
    }
}

/// The user's constraint, if there is one, as a test of every box of a step.
pub fn constraint<'a>(tables: &'a Tables<'_>) -> Option<impl Fn(&[Step], Step) -> bool + 'a> {
    let constraint = tables.context.plugins.constraint.as_ref()?;
    // The boxes of the steps that were last asked about, which seldom change between two questions.
    let aboard = std::cell::RefCell::new((Vec::<Step>::new(), Vec::<Placement>::new()));
    Some(move |steps: &[Step], step: Step| {
        let (known, boxes) = &mut *aboard.borrow_mut();
        if !steps.starts_with(known) {
            known.clear();
            boxes.clear();
        }
        boxes.extend(tables.user_boxes(&steps[known.len()..]));
        known.extend_from_slice(&steps[known.len()..]);
        let before = boxes.len();
        let holds = tables.user_boxes(&[step]).all(|placed| {
            let holds = constraint(&placed, boxes);
            boxes.push(placed);
            holds
        });
        boxes.truncate(before);
        holds
    })
}
