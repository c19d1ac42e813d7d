//! Answers the host, plans its jobs, and passes scans to the dock.

mod board;
mod port;
mod scanning;
mod search;
mod verify;

use embedded_storage_async::nor_flash::NorFlash;
use wallpack_core::link::{
    FullStatus, Opening, Phase, Record, Refusal, Request, Response, Scan, Search, SearchReport,
    Status,
};

pub use board::{Board, Event, Health, StackUse};
use port::Port;

use crate::dock::{Dock, draw_planning, draw_receiving};
use crate::manifest::{Manifest, ManifestBuilder};

/// The memory that a search gets, unless the host asks for less.
pub const WORKSPACE_BYTES: u32 = 46 * 1024;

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
    /// When either port last had something to do.
    busy_ms: u32,
    /// Whether the last request read past the last record.
    is_read_through: bool,
}

impl<B: Board, F: NorFlash> Device<B, F> {
    /// A device that goes on with the dock's load, if it has one.
    pub fn new(board: B, dock: Dock<F>) -> Self {
        Self {
            port: Port::new(board),
            dock,
            stage: Stage::None,
            busy_ms: 0,
            is_read_through: false,
        }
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
                return self.use_lull();
            }
            self.busy_ms = self.port.board.milliseconds();
        }
    }

    /// Answers one request, if there is one.
    #[inline(never)]
    fn serve(&mut self) -> bool {
        let Some(asked) = self.port.next_request() else { return false };
        let phase = self.status().status.phase;
        let outcome = self.answer(&asked.request);
        self.is_read_through = matches!(&outcome, Ok(Response::Records(chunk)) if chunk.is_empty());
        if self.status().status.phase != phase {
            self.draw();
        }
        self.port.reply(asked, outcome);
        true
    }

    fn answer(&mut self, request: &Request) -> Result<Response, Refusal> {
        match request {
            Request::Begin { header, replace } => self.begin(&(*header).into(), *replace)?,
            Request::Open { opening, replace } => self.begin(opening, *replace)?,
            Request::Write { first, records } => self.write(*first, records)?,
            Request::Solve(search) => self.accept(search)?,
            Request::Start => self.start()?,
            Request::Stop => {}
            Request::Report => return self.report().map(Response::Report),
            Request::Read { first } => {
                return Ok(Response::Records(self.manifest()?.chunk(*first).0));
            }
            Request::Status => {
                self.count_as_read();
                return status_response(request, self.status());
            }
            Request::FullStatus => return status_response(request, self.status()),
            Request::Loss { index } => return Ok(Response::Loss(self.dock.loss(*index))),
            Request::MarkRead => self.dock.mark_read(),
            _ => return Err(Refusal::Unknown),
        }
        Ok(Response::Done)
    }

    /// A host that asks for `Status` may not know `MarkRead`. It has the whole record if that has
    /// no loss, or if it has just fetched the plan.
    fn count_as_read(&mut self) {
        let Status { missing, damaged, .. } = self.dock.status();
        if self.is_read_through || (missing, damaged) == (0, 0) {
            self.dock.mark_read();
        }
    }

    fn begin(&mut self, opening: &Opening, replace: bool) -> Result<(), Refusal> {
        ManifestBuilder::admit(opening)?;
        if (self.dock.is_unfinished() || self.dock.full_status().unread) && !replace {
            let Status { loaded, total, .. } = self.dock.status();
            return Err(Refusal::Unfinished { loaded, total });
        }
        self.port.board.log(Event::Job(&opening.header));
        // The old job goes first, as the heap has room for only one.
        self.stage = Stage::None;
        self.dock.clear();
        // Here and in `start`, as hosts wait longest for these two.
        while self.dock.erase_ahead() {}
        let mut builder = ManifestBuilder::default();
        builder.push(opening.record())?;
        self.stage = Stage::Receiving(builder);
        Ok(())
    }

    fn write(&mut self, first: u32, records: &[u8]) -> Result<(), Refusal> {
        // The header may be sent again in the form that `Begin` cannot carry.
        if let Stage::Receiving(builder) = &mut self.stage
            && (first, builder.received()) == (0, 1)
            && matches!(Record::unpack(records).next(), Some(Ok(Record::Arranged { .. })))
        {
            *builder = ManifestBuilder::default();
        }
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
        let mut manifest = self.take_manifest()?;
        if manifest.job(&[]).most_loads() != 1 || manifest.loads.len() != 1 {
            return Err(Refusal::invalid("loading needs a job of one container, and its plan"));
        }
        verify::sent_plan(&mut manifest)?;
        self.dock.begin(manifest)?;
        while self.dock.erase_ahead() {}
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

    fn status(&self) -> FullStatus {
        let full @ FullStatus { status, .. } = self.dock.full_status();
        let status = match &self.stage {
            Stage::None | Stage::Failed(_) => status,
            Stage::Receiving(_) => Status { phase: Phase::Receiving, ..status },
            Stage::Accepted(..) => Status { phase: Phase::Planning, ..status },
            Stage::Planned(_, report) => {
                Status { phase: Phase::Waiting, total: report.boxes, ..status }
            }
        };
        FullStatus { status, ..full }
    }

    #[inline(never)]
    fn draw(&mut self) {
        self.port.draw(|screen| match &self.stage {
            Stage::None | Stage::Failed(_) => self.dock.draw(screen),
            Stage::Receiving(_) => draw_receiving(screen),
            Stage::Accepted(..) => draw_planning(screen, 0, 0),
            Stage::Planned(_, report) => draw_planning(screen, 100, report.boxes),
        });
        if self.port.board.scanner_backlog() == 0 {
            self.dock.mark_seen();
        }
    }

    /// Runs the search that was accepted, if any.
    #[inline(never)]
    fn plan(&mut self) {
        let Stage::Accepted(manifest, search) = &mut self.stage else { return };
        self.port.board.log(Event::Search(search));
        let outcome = search::plan(&mut self.port, manifest, search);
        self.end_search(outcome);
    }

    /// Moving the manifest takes stack, which must not be held during the search.
    #[inline(never)]
    fn end_search(&mut self, outcome: Result<SearchReport, Refusal>) {
        let outcome = outcome.and_then(|report| {
            self.port.board.log(Event::Planned(&report));
            Ok(Stage::Planned(self.take_manifest()?, report))
        });
        self.stage = outcome.unwrap_or_else(Stage::Failed);
        self.draw();
    }
}

/// The answer to either request for the status. Any other must wait.
fn status_response(request: &Request, full: FullStatus) -> Result<Response, Refusal> {
    let last_scan = full.status.last_scan.map(Scan::for_status);
    match request {
        Request::Status => Ok(Response::Status(Status { last_scan, ..full.status })),
        Request::FullStatus => Ok(Response::FullStatus(full)),
        _ => Err(Refusal::Busy),
    }
}
