//! Work that is cut into slices, so that a host with no threads can fit it between frames.

use super::Files;

type Slice<T> = Box<dyn FnOnce(&dyn Files) -> Work<T> + Send>;

#[must_use]
pub enum Work<T> {
    Done(T),
    /// Its next slice, which should take a few milliseconds at most.
    More(Slice<T>),
}

impl<T: Send + 'static> Work<T> {
    pub fn new(slice: impl FnOnce(&dyn Files) -> Self + Send + 'static) -> Self {
        Self::More(Box::new(slice))
    }

    /// Calls `slice` on `state` for as long as it says that there is more to do.
    pub fn repeat(mut state: T, mut slice: impl FnMut(&mut T) -> bool + Send + 'static) -> Self {
        Self::new(
            move |_| {
                if slice(&mut state) { Self::repeat(state, slice) } else { Self::Done(state) }
            },
        )
    }

    /// `next` is called in the last slice.
    pub fn then<U: Send + 'static>(
        self,
        next: impl FnOnce(&dyn Files, T) -> U + Send + 'static,
    ) -> Work<U> {
        Work::new(move |files| match self.step(files) {
            Self::Done(result) => Work::Done(next(files, result)),
            more @ Self::More(_) => more.then(next),
        })
    }

    pub fn step(self, files: &dyn Files) -> Self {
        match self {
            Self::More(slice) => slice(files),
            done @ Self::Done(_) => done,
        }
    }

    pub fn finish(mut self, files: &dyn Files) -> T {
        loop {
            match self.step(files) {
                Self::Done(result) => return result,
                more @ Self::More(_) => self = more,
            }
        }
    }
}
