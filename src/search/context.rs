//! All that stays fixed during a search.

use super::Settings;
use super::blocks::Blocks;
use super::builder::Guide;
use super::clock::Clock;
use super::goal::Goal;
use super::instance::Instance;
use crate::decode::Decoder;
use crate::model::Problem;

pub struct Context<'a> {
    /// As the user gave it.
    pub original: &'a Problem,
    pub instance: &'a Instance,
    pub blocks: &'a Blocks,
    pub guide: &'a Guide<'a>,
    pub goal: &'a Goal,
    pub settings: &'a Settings,
    pub custom: Option<&'a dyn Decoder>,
    pub clock: &'a Clock,
}

impl Context<'_> {
    /// The problem that is searched.
    pub fn problem(&self) -> &Problem {
        &self.instance.problem
    }
}
