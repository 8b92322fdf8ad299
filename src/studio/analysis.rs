//! Compiling and checking a project in a job, after each pause in the typing.

use super::Project;
use super::revision::ProjectRevision;
use crate::cart::{Cart, Diagnostic, encoding};
use crate::console::Time;
use crate::lang::Outline;
use crate::loader::LoadError;
use crate::seam::{Host, Pending, Queue};
use crate::session::{PreparedRun, Session};

/// The least pause that starts a job. A long source costs more to compile, so it waits longer.
const PAUSE: Time = Time::from_millis(15);
const BYTES_FOR_A_MILLISECOND: usize = 8192;

#[derive(Clone, Debug)]
pub struct Finding {
    /// An offset in the source, or `None` for a finding about another file.
    pub offset: Option<usize>,
    pub text: String,
    pub is_error: bool,
}

#[derive(Default)]
pub struct Analysis {
    /// The revision that was analysed. All the offsets are in its code.
    pub revision: ProjectRevision,
    pub outline: Outline,
    pub findings: Vec<Finding>,
}

#[derive(Default)]
pub struct Analyser {
    pub latest: Analysis,
    /// The project's revision when the last job began.
    analysed: Option<ProjectRevision>,
    /// The project's revision in the last frame, and how long it has been that.
    seen: ProjectRevision,
    still_for: Time,
    job: Option<Pending<(Analysis, Option<PreparedRun>)>>,
}

fn finding(found: &Diagnostic, source: &str, is_error: bool) -> Finding {
    let is_in_source = found.path == source;
    let text = if is_in_source { found.cause.clone() } else { found.headline() };
    Finding { offset: is_in_source.then_some(found.offset), text, is_error }
}

impl Analyser {
    pub fn is_up_to_date(&self, project: &Project) -> bool {
        self.job.is_none() && self.analysed == Some(project.revision())
    }

    /// Lets `span` pass. When an analysis arrives of a cart that loads, it returns that cart.
    pub fn advance(
        &mut self,
        span: Time,
        project: &Project,
        session: &Session,
        host: &(dyn Host + 'static),
    ) -> Option<PreparedRun> {
        let revision = project.revision();
        self.still_for = if self.seen == revision { self.still_for + span } else { Time::ZERO };
        self.seen = revision;
        // In whole frames of 16 ms, so that a small source waits no extra frame.
        let longer = project.code.rope().len_bytes() / BYTES_FOR_A_MILLISECOND / 16 * 16;
        let has_paused = self.still_for >= PAUSE + Time::from_millis(longer as u64);
        if self.job.is_none() && self.analysed.is_none_or(|done| done != revision && has_paused) {
            self.analysed = Some(revision);
            self.start(project, session, host);
        }
        let (analysis, prepared) = Pending::take_from(&mut self.job)?;
        self.latest = analysis;
        prepared
    }

    fn start(&mut self, project: &Project, session: &Session, host: &(dyn Host + 'static)) {
        let (cart, prepare) = (project.files_later(), session.preparer());
        let (revision, language) = (project.revision(), project.language);
        self.job = Some(host.spawn(Queue::Studio, move |files| {
            let cart = cart();
            let (path, prepared) = (cart.origin.label(), prepare(files, &cart));
            let findings = match &prepared {
                Ok(prepared) => {
                    prepared.warnings().iter().map(|found| finding(found, &path, false)).collect()
                }
                Err(LoadError::Wrong(found)) => vec![finding(found, &path, true)],
                Err(error) => {
                    vec![Finding { offset: None, text: error.to_string(), is_error: true }]
                }
            };
            let outline = match &prepared {
                Ok(prepared) => (language.guide.outline)(&prepared.loaded().cart),
                Err(_) => {
                    let source = encoding::decode(&cart.bundle.source).unwrap_or_default();
                    (language.guide.outline)(&Cart { source, ..Cart::default() })
                }
            };
            (Analysis { revision, outline, findings }, prepared.ok())
        }));
    }
}
