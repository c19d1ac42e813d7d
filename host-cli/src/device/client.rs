//! The device's requests as calls.

use std::thread::sleep;
use std::time::{Duration, Instant};

use wallpack_core::link::{
    Chunk, Details, FullStatus, Header, Info, Loss, Record, Refusal, Request, Response,
    SearchReport,
};

use super::exchange::Line;
use super::records::Upload;
use crate::failure::Failure;

const PATIENCE: Duration = Duration::from_secs(4);
/// The link stands still while the chip erases flash, and checks and saves the largest load.
const FLASH_PATIENCE: Duration = Duration::from_secs(30);
/// With a dead crystal, the first firmware plans again for about a minute.
const BUSY_PATIENCE: Duration = Duration::from_secs(120);
/// The pause before asking again whether the device has finished.
pub const POLL: Duration = Duration::from_millis(25);
/// Far beyond any device, so that a broken one cannot be read for ever.
const MOST_RECORDS: u32 = 1 << 20;

pub struct Client(pub Line);

impl Client {
    fn call(&mut self, request: &Request) -> Result<Response, Failure> {
        self.call_if_known(request)?.ok_or_else(|| explain(&Refusal::Unknown))
    }

    /// `None` if the firmware is older than the request.
    fn call_if_known(&mut self, request: &Request) -> Result<Option<Response>, Failure> {
        match self.ask(request)? {
            Ok(response) => Ok(Some(response)),
            Err(Refusal::Unknown) => Ok(None),
            Err(refusal) => Err(explain(&refusal)),
        }
    }

    fn ask(&mut self, request: &Request) -> Result<Result<Response, Refusal>, Failure> {
        let may_erase =
            matches!(request, Request::Begin { .. } | Request::Open { .. } | Request::Start);
        let start = Instant::now();
        loop {
            match self.0.exchange(request, if may_erase { FLASH_PATIENCE } else { PATIENCE })? {
                Response::Refused(Refusal::Busy) if start.elapsed() < BUSY_PATIENCE => sleep(POLL),
                Response::Refused(refusal) => return Ok(Err(refusal)),
                response => return Ok(Ok(response)),
            }
        }
    }

    /// A request that is answered with nothing but that it was done.
    pub fn command(&mut self, request: &Request) -> Result<(), Failure> {
        let Response::Done = self.call(request)? else { return Err(mismatch()) };
        Ok(())
    }

    pub fn info(&mut self) -> Result<Info, Failure> {
        let Response::Info(info) = self.call(&Request::Info)? else { return Err(mismatch()) };
        Ok(info)
    }

    pub fn report(&mut self) -> Result<SearchReport, Failure> {
        let Response::Report(report) = self.call(&Request::Report)? else { return Err(mismatch()) };
        Ok(report)
    }

    pub fn details(&mut self) -> Result<Option<Details>, Failure> {
        match self.call_if_known(&Request::Details)? {
            Some(Response::Details(details)) => Ok(Some(details)),
            Some(_) => Err(mismatch()),
            None => Ok(None),
        }
    }

    pub fn status(&mut self) -> Result<FullStatus, Failure> {
        let known = self.call_if_known(&Request::FullStatus)?;
        match known.map_or_else(|| self.call(&Request::Status), Ok)? {
            Response::FullStatus(full) => Ok(full),
            Response::Status(status) => Ok(FullStatus { status, ..FullStatus::default() }),
            _ => Err(mismatch()),
        }
    }

    /// The missing and damaged boxes that the device can name, from the earliest.
    pub fn losses(&mut self) -> Result<Vec<Loss>, Failure> {
        let mut losses = Vec::new();
        for index in 0..MOST_RECORDS {
            match self.call_if_known(&Request::Loss { index })? {
                Some(Response::Loss(Some(loss))) => losses.push(loss),
                Some(Response::Loss(None)) | None => return Ok(losses),
                Some(_) => break,
            }
        }
        Err(mismatch())
    }

    pub fn page(&mut self, page: u8) -> Result<Chunk, Failure> {
        let request = Request::Screen { page };
        let Response::Page(columns) = self.call(&request)? else { return Err(mismatch()) };
        Ok(columns)
    }

    /// Replaces the device's job.
    pub fn send(&mut self, upload: &Upload<'_>, replace: bool) -> Result<(), Failure> {
        self.begin(upload, replace)?;
        let mut sent = 0;
        while sent < upload.records.len() {
            let rest = &upload.records[sent..];
            let (records, count) = Record::pack(rest.iter().copied());
            let is_vehicle = |record: &Record<'_>| matches!(record, Record::Vehicle { .. });
            match self.ask(&Request::Write { first: 1 + sent as u32, records })? {
                Ok(Response::Done) => sent += count as usize,
                Ok(_) => return Err(mismatch()),
                Err(Refusal::Invalid(_)) if rest[..count as usize].iter().any(is_vehicle) => {
                    let cause = "the device does not know axle limits; update its firmware";
                    return Err(Failure::Failed(cause.into()));
                }
                Err(refusal) => return Err(explain(&refusal)),
            }
        }
        Ok(())
    }

    /// Sends record 0, in the oldest way that can carry the job.
    fn begin(&mut self, upload: &Upload<'_>, replace: bool) -> Result<(), Failure> {
        let (opening, later_rules) = (upload.opening(), upload.later_rules());
        if !later_rules.is_empty() {
            return match self.call_if_known(&Request::Open { opening, replace })? {
                Some(Response::Done) => Ok(()),
                Some(_) => Err(mismatch()),
                None => {
                    let rules = Vec::from_iter(later_rules).join("`, `");
                    let cause = format!("the device does not know `{rules}`; update its firmware");
                    Err(Failure::Failed(cause))
                }
            };
        }
        self.command(&Request::Begin { header: opening.header, replace })?;
        let record @ Record::Arranged { .. } = opening.record() else { return Ok(()) };
        match self.ask(&Request::Write { first: 0, records: Record::pack([record]).0 })? {
            // Firmware that refuses this knows only the arrangement `front`, the one asked for.
            Ok(Response::Done) | Err(Refusal::OutOfOrder) => Ok(()),
            Ok(_) => Err(mismatch()),
            Err(refusal) => Err(explain(&refusal)),
        }
    }

    /// The bytes of the device's records from `first` to the last.
    pub fn fetch(&mut self, mut first: u32) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        while first < MOST_RECORDS {
            let request = Request::Read { first };
            let Response::Records(chunk) = self.call(&request)? else { break };
            if chunk.is_empty() {
                return Ok(bytes);
            }
            first += Record::unpack(&chunk).count() as u32;
            bytes.extend(chunk);
        }
        Err(mismatch())
    }

    /// Reads something that takes several requests, again if a scan changed it meanwhile.
    pub fn read_steadily<T>(
        &mut self,
        mut read: impl FnMut(&mut Self, &FullStatus) -> Result<T, Failure>,
    ) -> Result<(FullStatus, T), Failure> {
        let (start, mut before) = (Instant::now(), self.status()?);
        while start.elapsed() < BUSY_PATIENCE {
            let value = read(self, &before)?;
            let after = self.status()?;
            if after == before {
                return Ok((after, value));
            }
            before = after;
        }
        Err(Failure::Failed("the load keeps changing; pause the scanning for a moment".into()))
    }
}

pub fn mismatch() -> Failure {
    Failure::Failed("the device's answer does not fit the request".into())
}

fn explain(refusal: &Refusal) -> Failure {
    match refusal {
        Refusal::NoJob => {
            Failure::Failed("the device was reset in mid-job, and lost it; try again".into())
        }
        Refusal::Unfinished { loaded, total } if loaded == total => Failure::Failed(
            "the device holds the record of a complete load, which nobody has read; read it with \
             `wallpack device status`, or drop it with --replace"
                .into(),
        ),
        Refusal::Unfinished { .. } => {
            Failure::Failed(format!("{refusal}; finish it, or drop it with --replace"))
        }
        Refusal::TooLarge { .. } => Failure::BadInput(format!(
            "the job is too large: {refusal}; besides names and barcodes, a box takes {} bytes and \
             a kind {}, or with `wallpack device load` and the latest firmware, {} and {}",
            Header::BOX_BYTES,
            Header::KIND_BYTES,
            Header::LOAD_BOX_BYTES,
            Header::LOAD_KIND_BYTES
        )),
        Refusal::OutOfMemory => {
            Failure::BadInput(format!("{refusal}; shorten its names and barcodes"))
        }
        Refusal::Unknown => Failure::Failed(format!("{refusal}; update its firmware")),
        _ => Failure::Failed(format!("the device refused: {refusal}")),
    }
}
