//! A move to the right that takes many steps, and changes nothing else.

/// The distance and the steps are each a constant, plus a multiple of up to two cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stride {
    pub distance: u32,
    pub steps: u32,
    pub terms: [StrideTerm; 2],
}

/// What each unit in one cell adds. The cell is counted from where the stride starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StrideTerm {
    pub at: u16,
    pub distance: u16,
    pub steps: u16,
}

impl Stride {
    /// Its constant distance is at most this, so that many of them add up within a block's reach.
    pub const LONGEST: u32 = 1 << 20;

    /// The terms that add anything.
    pub fn terms(self) -> impl Iterator<Item = StrideTerm> {
        self.terms.into_iter().filter(|&term| term != StrideTerm::default())
    }

    pub fn is_fixed(self) -> bool {
        self.terms().next().is_none()
    }

    /// `None` if it has no room for another term.
    pub fn with(mut self, term: StrideTerm) -> Option<Self> {
        *self.terms.iter_mut().find(|free| **free == StrideTerm::default())? = term;
        Some(self)
    }

    /// One after the other. The second can only read cells that are a known distance away.
    pub fn then(self, next: Self) -> Option<Self> {
        let distance =
            self.distance.checked_add(next.distance).filter(|&sum| sum <= Self::LONGEST)?;
        let both = Self { distance, steps: self.steps.checked_add(next.steps)?, ..self };
        next.terms().try_fold(both, |both, term| {
            let at = u16::try_from(self.distance).ok()?.checked_add(term.at)?;
            both.with(StrideTerm { at, ..term }).filter(|_| self.is_fixed())
        })
    }

    /// The distance and the steps, given each term's cell.
    #[inline(always)]
    pub fn measure(&self, cell: impl Fn(usize) -> u64) -> (u64, u64) {
        self.terms.iter().fold(
            (self.distance.into(), self.steps.into()),
            |(distance, steps), term| {
                let times = cell(term.at.into());
                (distance + times * u64::from(term.distance), steps + times * u64::from(term.steps))
            },
        )
    }
}
