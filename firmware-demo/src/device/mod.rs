//! Answers the host, plans its jobs, and passes scans to the dock.

mod board;
mod port;
mod search;

use embedded_storage_async::nor_flash::NorFlash;
use wallpack_core::link::{
    Header, Phase, Record, Refusal, Request, Response, Search, SearchReport, Status,
};

pub use board::{Board, Event, StackUse};
use port::Port;

use crate::dock::{Dock, REPLAN_ITERATIONS, draw_planning, draw_receiving, draw_replanning};
use crate::manifest::{MOST_BYTES, MOST_LOADS, Manifest, ManifestBuilder};

/// The memory that a search gets, unless the host asks for less.
pub const WORKSPACE_BYTES: u32 = 46 * 1024;
/// The heap: the largest job, its loads and the workspace, and a little for alignment and spares.
pub const HEAP_BYTES: usize = (MOST_BYTES + MOST_LOADS as u32 * 8 + WORKSPACE_BYTES + 256) as usize;

/// A job on its way to the dock. The device holds one here or one in the dock, never both.
#[derive(Default)]
enum Stage {
    #[default]
    None,
    Receiving(ManifestBuilder),
    /// The host has been told that the search will run.
    Accepted(Manifest, Search),
    Planned(Manifest, SearchReport),
    /// The search failed, which the host learns when it next asks.
    Failed(Refusal),
}

/// The whole handheld.
pub struct Device<B, F: NorFlash> {
    port: Port<B>,
    dock: Dock<F>,
    stage: Stage,
}

impl<B: Board, F: NorFlash> Device<B, F> {
    /// A device that goes on with the dock's load, if it has one.
    pub fn new(board: B, dock: Dock<F>) -> Self {
        Self { port: Port::new(board), dock, stage: Stage::None }
    }

    /// Shows the first screen. Call it once, with the device where it will stay.
    pub fn wake(&mut self) {
        if let Some(error) = self.dock.restore_error() {
            self.port.board.log(Event::NotRestored(error));
        }
        self.draw();
    }

    /// Does all that is waiting, including any search. Call it again after any interrupt.
    pub fn poll(&mut self) {
        // In turns, so that neither port can starve the other.
        loop {
            let has_served = self.serve();
            self.plan();
            let has_scanned = self.scan();
            self.replan();
            if !has_served && !has_scanned {
                return;
            }
        }
    }

    /// Answers one request, if there is one.
    #[inline(never)]
    fn serve(&mut self) -> bool {
        let Some(asked) = self.port.next_request() else { return false };
        let phase = self.status().phase;
        let outcome = self.answer(&asked.request);
        if self.status().phase != phase {
            self.draw();
        }
        self.port.reply(asked, outcome);
        true
    }

    fn answer(&mut self, request: &Request) -> Result<Response, Refusal> {
        match request {
            Request::Begin { header, replace } => self.begin(header, *replace)?,
            Request::Write { first, records } => self.write(*first, records)?,
            Request::Solve(search) => self.accept(search)?,
            Request::Start => self.start()?,
            Request::Stop => {}
            Request::Report => return self.report().map(Response::Report),
            Request::Read { first } => {
                return Ok(Response::Records(self.manifest()?.chunk(*first).0));
            }
            Request::Status => return Ok(Response::Status(self.status())),
            _ => return Err(Refusal::Unknown),
        }
        Ok(Response::Done)
    }

    fn begin(&mut self, header: &Header, replace: bool) -> Result<(), Refusal> {
        ManifestBuilder::admit(header)?;
        if self.dock.is_unfinished() && !replace {
            let Status { loaded, total, .. } = self.dock.status();
            return Err(Refusal::Unfinished { loaded, total });
        }
        self.port.board.log(Event::Job(header));
        // The old job goes first, as the heap has room for only one.
        self.stage = Stage::None;
        self.dock.clear();
        let mut builder = ManifestBuilder::default();
        builder.push(Record::Header(*header))?;
        self.stage = Stage::Receiving(builder);
        Ok(())
    }

    fn write(&mut self, first: u32, records: &[u8]) -> Result<(), Refusal> {
        match &mut self.stage {
            Stage::Receiving(builder) if builder.received() == first => {
                builder.push_chunk(records).inspect_err(|_| self.stage = Stage::None)
            }
            Stage::None => Err(Refusal::NoJob),
            _ => Err(Refusal::OutOfOrder),
        }
    }

    /// Takes the job that was sent, so that a refusal after this drops it.
    fn take_manifest(&mut self) -> Result<Manifest, Refusal> {
        match core::mem::take(&mut self.stage) {
            Stage::Receiving(builder) => builder.finish(),
            Stage::Accepted(manifest, _) | Stage::Planned(manifest, _) => Ok(manifest),
            Stage::Failed(refusal) => Err(refusal),
            Stage::None => Err(Refusal::NoJob),
        }
    }

    fn accept(&mut self, search: &Search) -> Result<(), Refusal> {
        let manifest = self.take_manifest()?;
        search::admit(&manifest, search)?;
        self.stage = Stage::Accepted(manifest, *search);
        Ok(())
    }

    #[inline(never)]
    fn start(&mut self) -> Result<(), Refusal> {
        let manifest = self.take_manifest()?;
        if manifest.job().most_loads() != 1 || manifest.plan().loads.len() != 1 {
            return Err(Refusal::invalid("loading needs a job of one container, and its plan"));
        }
        search::verify(&manifest, &mut search::workspace()?)?;
        self.dock.begin(manifest);
        self.port.board.log(Event::Loading(&self.dock.status()));
        Ok(())
    }

    fn report(&self) -> Result<SearchReport, Refusal> {
        match &self.stage {
            Stage::Planned(_, report) => Ok(*report),
            Stage::Failed(refusal) => Err(refusal.clone()),
            Stage::None => Err(Refusal::NoJob),
            _ => Err(Refusal::OutOfOrder),
        }
    }

    fn manifest(&self) -> Result<&Manifest, Refusal> {
        match &self.stage {
            Stage::Planned(manifest, _) => Ok(manifest),
            Stage::None => self.dock.manifest().ok_or(Refusal::NoJob),
            _ => Err(Refusal::OutOfOrder),
        }
    }

    fn status(&self) -> Status {
        let status = self.dock.status();
        match &self.stage {
            Stage::None | Stage::Failed(_) => status,
            Stage::Receiving(_) => Status { phase: Phase::Receiving, ..status },
            Stage::Accepted(..) => Status { phase: Phase::Planning, ..status },
            Stage::Planned(_, report) => {
                Status { phase: Phase::Waiting, total: report.boxes, ..status }
            }
        }
    }

    #[inline(never)]
    fn draw(&mut self) {
        self.port.draw(|screen| match &self.stage {
            Stage::None | Stage::Failed(_) => self.dock.draw(screen),
            Stage::Receiving(_) => draw_receiving(screen),
            Stage::Accepted(..) => draw_planning(screen, 0, 0),
            Stage::Planned(_, report) => draw_planning(screen, 100, report.boxes),
        });
    }

    /// Runs the search that was accepted, if any.
    #[inline(never)]
    fn plan(&mut self) {
        let Stage::Accepted(_, search) = self.stage else { return };
        self.port.board.log(Event::Search(&search));
        let outcome = self.take_manifest().and_then(|mut manifest| {
            let report = search::plan(&mut self.port, &mut manifest, &search)?;
            self.port.board.log(Event::Planned(&report));
            Ok(Stage::Planned(manifest, report))
        });
        self.stage = outcome.unwrap_or_else(Stage::Failed);
        self.draw();
    }

    /// Gives the dock the next byte of a scan, if there is one, or else the time.
    #[inline(never)]
    fn scan(&mut self) -> bool {
        // Read first, so that no byte that the dock has seen is newer than this.
        let now = self.port.board.milliseconds();
        let scanned = self.port.board.scanner_byte();
        let has_changed = match scanned {
            Some((byte, time)) => self.dock.feed(byte, time),
            None => self.dock.tick(now),
        };
        if has_changed {
            self.show_loading();
        }
        scanned.is_some()
    }

    /// Plans the rest of the load again, if the dock asks for that.
    #[inline(never)]
    fn replan(&mut self) {
        if !self.dock.needs_replan() {
            return;
        }
        // The heap always has room. If it had none, the dock would keep the rest of the old plan.
        let mut workspace = search::workspace().unwrap_or_default();
        let status = Status { phase: Phase::Replanning, ..self.dock.status() };
        let mut shown = None;
        self.dock.replan(&mut workspace, &mut |progress| {
            let percent = search::percent(progress.iterations, REPLAN_ITERATIONS);
            if shown.replace(percent) != Some(percent) {
                self.port.draw(|screen| draw_replanning(screen, percent));
            }
            serve_status(&mut self.port, status);
        });
        self.show_loading();
    }

    fn show_loading(&mut self) {
        self.draw();
        self.port.board.log(Event::Loading(&self.dock.status()));
    }
}

/// Answers the host while the dock is out of reach.
fn serve_status<B: Board>(port: &mut Port<B>, status: Status) {
    if let Some(asked) = port.next_request() {
        let is_status = asked.request == Request::Status;
        port.reply(
            asked,
            if is_status { Ok(Response::Status(status)) } else { Err(Refusal::Busy) },
        );
    }
}
