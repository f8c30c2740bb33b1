//! What a job tells the people who load it. None of it changes the layout.

use super::Preset;

/// The names and remarks that go from a job to its layout file and its reports.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Labels {
    /// The name of the order.
    pub title: Option<String>,
    /// Its date, as written.
    pub date: Option<String>,
    /// The article number of each box type. The list may end early.
    pub skus: Vec<Option<String>>,
    /// What was doubtful about the job and its cargo file.
    pub warnings: Vec<String>,
    /// The preset of each type of container. The list may end early.
    pub(crate) presets: Vec<Option<Preset>>,
}

impl Labels {
    /// The article number of a box type.
    pub fn sku(&self, box_type: usize) -> Option<&str> {
        self.skus.get(box_type)?.as_deref()
    }

    pub(crate) fn preset(&self, container_type: usize) -> Option<Preset> {
        *self.presets.get(container_type)?
    }

    /// Without the empty ends of the lists, so that labels which say the same are equal.
    pub(crate) fn trimmed(mut self) -> Self {
        while self.skus.pop_if(|sku| sku.is_none()).is_some() {}
        while self.presets.pop_if(|preset| preset.is_none()).is_some() {}
        self
    }
}
