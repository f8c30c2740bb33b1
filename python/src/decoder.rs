//! A Python function as the search's decoder.

use std::sync::Arc;

use boxsweep::{
    Container, Cuboid, DecodeError, Decoder, Layout, Length, Piece, Placement, Point, Problem, Size,
};
use pyo3::prelude::*;

use crate::background::Caller;

/// The box type, the size, the corner and the container.
type Placed = (usize, Length, Length, Length, Length, Length, Length, usize);

pub struct PythonDecoder<'a> {
    /// Takes and returns plain tuples; `_decoder.py` gives them their names.
    pub function: Arc<Py<PyAny>>,
    pub takes_blocks: bool,
    pub caller: &'a Caller,
}

impl Decoder for PythonDecoder<'_> {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        self.try_decode(problem, pieces).unwrap_or_default()
    }

    fn try_decode(&self, problem: &Problem, pieces: &[Piece]) -> Result<Layout, DecodeError> {
        let container @ Container { width, height, depth, max_weight, obstacles, .. } = problem.container();
        let extents = |&Cuboid { corner: Point { x, y, z }, size }: &Cuboid| {
            (x, y, z, size.width, size.height, size.depth)
        };
        let height = Some(*height).filter(|_| !container.has_open_height());
        let container = (*width, height, *depth, *max_weight, Vec::from_iter(obstacles.iter().map(extents)));
        let describe = |&Piece { box_type, size, .. }: &Piece| {
            (box_type, size.width, size.height, size.depth, problem.cargo()[box_type].weight)
        };
        let (function, pieces) = (self.function.clone(), Vec::from_iter(pieces.iter().map(describe)));
        let answer =
            self.caller.ask(move |py| function.call1(py, (container, pieces))?.extract::<Vec<Placed>>(py));

        let place = |(box_type, width, height, depth, x, y, z, container): Placed| {
            let cuboid = Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth));
            Placement::new(box_type, cuboid).in_container(container)
        };
        // The caller has left with the exception, so this error only ends the search.
        Ok(Layout::new(answer.ok_or("the decoder raised an exception")?.into_iter().map(place).collect()))
    }

    fn takes_blocks(&self) -> bool {
        self.takes_blocks
    }
}
