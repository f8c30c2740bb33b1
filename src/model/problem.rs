//! A cargo, its containers, rules and an objective. A `Problem` that exists is valid.

use super::{BoxType, Container, LoadedFrom, Objective, ProblemError, Rules, TieBreak, Volume, validation};

/// What to pack, into what, and to what end.
///
/// ```
/// use boxsweep::{BoxType, Container, Objective, Problem, Rules};
///
/// let cargo = vec![BoxType::new("crate", 108, 76, 30).with_quantity(40)];
/// let problem = Problem::new(Container::new(235, 239).with_depth(590), cargo)?
///     .with_objective(Objective::Fill)?
///     .with_rules(Rules::default().with_support(0.75))?;
/// assert_eq!(problem.box_count(), 40);
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    container_types: Vec<Container>,
    cargo: Vec<BoxType>,
    objective: Objective,
    rules: Rules,
    apart: Vec<Vec<String>>,
    tie_break: Option<TieBreak>,
}

impl Problem {
    /// A problem without rules. Its objective is [`Objective::Depth`] or [`Objective::Height`] if the
    /// container leaves that open, and [`Objective::Containers`] if not.
    ///
    /// # Errors
    /// An empty cargo, a size that is not positive, or anything past the [limits](super::limits).
    pub fn new(container: Container, cargo: Vec<BoxType>) -> Result<Self, ProblemError> {
        Self::with_container_types(vec![container], cargo)
    }

    /// As [`new`](Self::new), with a choice of containers. With several types the objective is
    /// [`Objective::Cost`].
    ///
    /// ```
    /// use boxsweep::{BoxType, Container, Objective, Problem};
    ///
    /// let small = Container::new(20, 10).with_depth(30).with_name("small").with_cost(45);
    /// let large = Container::new(30, 20).with_depth(40).with_name("large").with_cost(80);
    /// let problem = Problem::with_container_types(vec![small, large], vec![BoxType::new("mug", 9, 9, 10)])?;
    /// assert_eq!(problem.objective(), Objective::Cost);
    /// # Ok::<(), boxsweep::ProblemError>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new); two types of one name; a cost on only some; an open side on one of several.
    pub fn with_container_types(
        mut container_types: Vec<Container>,
        cargo: Vec<BoxType>,
    ) -> Result<Self, ProblemError> {
        validation::container_types(&container_types)?;
        validation::cargo(&cargo)?;
        for axles in container_types.iter_mut().filter_map(|kind| kind.axles.as_mut()) {
            axles.sort_unstable_by_key(|axle| axle.z);
        }
        let objective = match container_types.as_slice() {
            [only] if only.depth.is_none() => Objective::Depth,
            [only] if only.has_open_height() => Objective::Height,
            [_] => Objective::Containers,
            _ => Objective::Cost,
        };
        validation::objective(objective, &container_types)?;
        Ok(Self {
            container_types,
            cargo,
            objective,
            rules: Rules::default(),
            apart: Vec::new(),
            tie_break: None,
        })
    }

    /// The same problem with another objective.
    ///
    /// # Errors
    /// The objective needs a side that the container leaves open, or a single type of container.
    pub fn with_objective(self, objective: Objective) -> Result<Self, ProblemError> {
        validation::objective(objective, &self.container_types)?;
        Ok(Self { objective, ..self })
    }

    /// The same problem with other rules.
    ///
    /// # Errors
    /// The support or the balance is not between 0 and 1.
    pub fn with_rules(self, rules: Rules) -> Result<Self, ProblemError> {
        validation::rules(rules)?;
        Ok(Self { rules, ..self })
    }

    /// The same problem, in which the [groups](BoxType::group) of each list share no container.
    ///
    /// # Errors
    /// A list names a group that no box has, a group twice, or fewer than two.
    pub fn with_apart(self, apart: Vec<Vec<String>>) -> Result<Self, ProblemError> {
        validation::apart(&apart, &self.cargo)?;
        Ok(Self { apart, ..self })
    }

    /// The same problem with another tie-break.
    #[must_use]
    pub fn with_tie_break(self, tie_break: TieBreak) -> Self {
        Self { tie_break: Some(tie_break), ..self }
    }

    /// The container; of several types, the first.
    pub fn container(&self) -> &Container {
        &self.container_types[0]
    }

    /// The types of container. Layouts name one by its index here.
    pub fn container_types(&self) -> &[Container] {
        &self.container_types
    }

    /// The name of a type of container, or else `container 1`, `container 2` and so on.
    ///
    /// # Panics
    /// There is no such type.
    pub fn container_name(&self, container_type: usize) -> String {
        self.container_types[container_type].name_at(container_type)
    }

    /// How many containers of a type are on offer under the objective; `u32::MAX` is as many as needed.
    ///
    /// # Panics
    /// There is no such type.
    pub fn supply(&self, container_type: usize) -> u32 {
        let quantity = self.container_types[container_type].quantity;
        match self.objective {
            Objective::Depth | Objective::Height => 1,
            Objective::Fill => quantity.unwrap_or(1),
            Objective::Containers | Objective::Cost => quantity.unwrap_or(u32::MAX),
        }
    }

    /// Lists of groups. The groups of one list share no container.
    pub fn apart(&self) -> &[Vec<String>] {
        &self.apart
    }

    /// The tie-break. Unless set, it is the height where all containers are loaded from the top, and
    /// otherwise the depth.
    pub fn tie_break(&self) -> TieBreak {
        let is_from_top = self.container_types.iter().all(|kind| kind.loaded_from == LoadedFrom::Top);
        self.tie_break.unwrap_or(if is_from_top { TieBreak::Height } else { TieBreak::Depth })
    }

    /// The tie-break, if one was set.
    pub(crate) fn stated_tie_break(&self) -> Option<TieBreak> {
        self.tie_break
    }

    /// The box types. Layouts name one by its index here.
    pub fn cargo(&self) -> &[BoxType] {
        &self.cargo
    }

    /// The objective.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The rules.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The number of boxes, all quantities added.
    pub fn box_count(&self) -> u64 {
        self.cargo.iter().map(|kind| u64::from(kind.quantity)).sum()
    }

    /// The volume of the whole cargo.
    pub fn cargo_volume(&self) -> Volume {
        self.cargo.iter().map(|kind| kind.volume() * Volume::from(kind.quantity)).sum()
    }

    /// Whether the boxes leave at more than one stop.
    pub(crate) fn has_stops(&self) -> bool {
        self.cargo.iter().any(|kind| kind.stop != self.cargo[0].stop)
    }

    /// Whether some box limits what it carries.
    pub(crate) fn has_load_limits(&self) -> bool {
        self.cargo.iter().any(|kind| kind.max_load.is_some())
    }

    /// Whether what a box stands on matters: `support`, `max_load`, `floor`, `max_stack` or `heavy_below`.
    pub(crate) fn has_stacking_rules(&self) -> bool {
        let is_limited = |kind: &BoxType| kind.max_load.is_some() || kind.floor || kind.max_stack.is_some();
        self.rules.support > 0.0 || self.rules.heavy_below || self.cargo.iter().any(is_limited)
    }

    /// Whether some empty place may be barred to a box: a rule on stacking, or stops.
    pub(crate) fn has_placing_rules(&self) -> bool {
        self.has_stacking_rules() || self.has_stops()
    }

    /// Whether the centre of gravity matters: `balance` or `axles`.
    pub(crate) fn has_balance_rules(&self) -> bool {
        self.rules.balance.is_some() || self.container_types.iter().any(|kind| kind.axles.is_some())
    }

    /// Whether any box may slide, so that layouts are bottom-left stable.
    pub(crate) fn is_plain(&self) -> bool {
        !self.has_placing_rules() && !self.has_balance_rules()
    }

    /// A problem under the same rules, for the search's own use. Nothing is validated.
    pub(crate) fn derive(
        &self,
        container_types: Vec<Container>,
        cargo: Vec<BoxType>,
        objective: Objective,
    ) -> Self {
        let (rules, apart, tie_break) = (self.rules, self.apart.clone(), Some(self.tie_break()));
        Self { container_types, cargo, objective, rules, apart, tie_break }
    }
}
