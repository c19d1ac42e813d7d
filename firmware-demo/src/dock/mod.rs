//! Guiding and verifying a load.
//!
//! The barcode engine's bytes become codes, a code changes the session, the journal saves the
//! change, and only then does the screen show it.

mod barcode;
mod framing;
mod geometry;
mod gs1;
mod journal;
mod replan;
mod screen;
mod session;
mod trim;

use embedded_storage_async::nor_flash::NorFlash;
use wallpack_core::Progress;
use wallpack_core::link::{Phase, Scan, Status};

use self::barcode::Barcode;
use self::framing::{Framer, Misread, Reading, has_passed};
pub use self::framing::{MAX_CODE_BYTES, PAUSE_MS};
use self::journal::Journal;
pub use self::journal::RestoreError;
pub use self::replan::REPLAN_ITERATIONS;
pub use self::screen::{Screen, draw_planning, draw_receiving, draw_replanning};
use self::session::{Change, Session};
use crate::manifest::Manifest;

/// How long a warning covers the next box.
pub const WARNING_MS: u32 = 3_000;

/// The loading scanner, apart from its ports and its display.
pub struct Dock<F> {
    framer: Framer,
    journal: Journal<F>,
    session: Result<Option<Session>, RestoreError>,
    scans: u32,
    last_scan: Option<Scan>,
    /// When the last scan was answered, while that is recent enough to warn of.
    answered_ms: Option<u32>,
}

impl<F: NorFlash> Dock<F> {
    /// Takes up the load that the flash holds, if any. The flash needs two sectors or more.
    pub fn new(flash: F) -> Self {
        let (journal, session) = Journal::open(flash);
        let framer = Framer::default();
        Self { framer, journal, session, scans: 0, last_scan: None, answered_ms: None }
    }

    /// Starts a load from its first box, in place of any other. Its plan must have passed the
    /// checker, or the journal may not restore it.
    pub fn begin(&mut self, manifest: Manifest) {
        let session = Session::new(manifest);
        self.journal.save(&session, Change::Plan);
        self.replace(Some(session));
    }

    /// Forgets the load, in flash too, and frees its memory.
    pub fn clear(&mut self) {
        if !matches!(self.session, Ok(None)) {
            self.journal.clear();
        }
        self.replace(None);
    }

    /// The job and its plan, whose first [`Status::loaded`] boxes are in the container.
    pub fn manifest(&self) -> Option<&Manifest> {
        self.session().map(|session| &session.manifest)
    }

    /// Why the load in flash was not taken up.
    pub fn restore_error(&self) -> Option<RestoreError> {
        self.session.as_ref().err().copied()
    }

    /// Whether loading has started and not ended.
    pub fn is_unfinished(&self) -> bool {
        matches!(self.status().phase, Phase::Loading | Phase::Replanning)
    }

    /// Takes a byte that arrived from the barcode engine at `now_ms`. Tells whether to redraw.
    pub fn feed(&mut self, byte: u8, now_ms: u32) -> bool {
        let reading = self.framer.feed(byte, now_ms);
        if self.framer.is_skipping() {
            // No scan can get through, so the warning stays up.
            self.answered_ms = Some(now_ms);
        }
        reading.map(|reading| self.answer(&reading, now_ms)).is_some()
    }

    /// Lets time pass, once every byte that has arrived is fed. Tells whether to redraw.
    pub fn tick(&mut self, now_ms: u32) -> bool {
        if let Some(reading) = self.framer.tick(now_ms) {
            self.answer(&reading, now_ms);
            return true;
        }
        self.answered_ms.take_if(|since| has_passed(WARNING_MS, *since, now_ms)).is_some()
    }

    /// Whether the boxes have changed since the plan was made.
    pub fn needs_replan(&self) -> bool {
        self.session().is_some_and(|session| session.tally.needs_replan)
    }

    /// Plans the boxes still to load again, and calls `between_slices` as it goes.
    ///
    /// If the workspace is too small, the old plan stays, less the boxes that it had to give up.
    pub fn replan(&mut self, workspace: &mut [u8], between_slices: &mut dyn FnMut(Progress)) {
        if let Ok(Some(session)) = &mut self.session {
            let change = replan::run(session, workspace, between_slices);
            self.journal.save(session, change);
        }
    }

    /// How far the load has come.
    pub fn status(&self) -> Status {
        let session = self.session();
        let tally = session.map(|session| session.tally).unwrap_or_default();
        Status {
            phase: session.map_or(Phase::Idle, Session::phase),
            loaded: tally.loaded,
            total: session.map_or(0, Session::total),
            missing: tally.missing,
            damaged: tally.damaged,
            scans: self.scans,
            last_scan: self.last_scan,
            saving: self.journal.is_saving(),
        }
    }

    /// Draws the whole screen.
    pub fn draw(&self, screen: &mut Screen) {
        let session = self.session();
        let recent = self.answered_ms.and(self.last_scan);
        if !recent.is_some_and(|scan| screen::draw_warning(screen, scan, session)) {
            match session {
                Some(session) => screen::draw_session(screen, session, self.last_scan),
                None => screen::draw_idle(screen, self.restore_error()),
            }
        }
        if !self.journal.is_saving() {
            screen::draw_not_saving(screen);
        }
    }

    fn session(&self) -> Option<&Session> {
        self.session.as_ref().ok()?.as_ref()
    }

    fn replace(&mut self, session: Option<Session>) {
        self.session = Ok(session);
        (self.scans, self.last_scan, self.answered_ms) = (0, None, None);
    }

    fn answer(&mut self, reading: &Reading, now_ms: u32) {
        self.last_scan = Some(match (reading, &mut self.session) {
            (Err(Misread::Noise), _) => Scan::Noise,
            (Err(Misread::TooLong), _) => Scan::TooLong,
            (Ok(text), Ok(Some(session))) => {
                let (scan, change) = session.scan(&Barcode::parse(text));
                self.journal.save(session, change);
                scan
            }
            (Ok(text), _) => session::unknown(&Barcode::parse(text)),
        });
        self.scans = self.scans.wrapping_add(1);
        self.answered_ms = Some(now_ms);
    }
}
