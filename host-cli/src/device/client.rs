//! The device's requests as calls.

use std::thread::sleep;
use std::time::{Duration, Instant};

use wallpack_core::link::{
    Chunk, Header, Info, Record, Refusal, Request, Response, SearchReport, Status,
};

use super::exchange::Line;
use crate::failure::Failure;

const PATIENCE: Duration = Duration::from_secs(4);
/// The chip stands still while it erases flash, for up to 4 s a sector.
const FLASH_PATIENCE: Duration = Duration::from_secs(12);
/// Planning again on a board with a dead crystal takes about a minute.
const BUSY_PATIENCE: Duration = Duration::from_secs(120);
/// The pause before asking again whether the device has finished.
pub const POLL: Duration = Duration::from_millis(25);
/// Far beyond any device, so that a broken one cannot be read for ever.
const MOST_RECORDS: u32 = 1 << 20;

pub struct Client(pub Line);

impl Client {
    fn call(&mut self, request: &Request) -> Result<Response, Failure> {
        let may_erase = matches!(request, Request::Begin { .. } | Request::Start);
        let start = Instant::now();
        loop {
            match self.0.exchange(request, if may_erase { FLASH_PATIENCE } else { PATIENCE })? {
                Response::Refused(Refusal::Busy) if start.elapsed() < BUSY_PATIENCE => sleep(POLL),
                Response::Refused(refusal) => return Err(explain(&refusal)),
                response => return Ok(response),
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

    pub fn status(&mut self) -> Result<Status, Failure> {
        let Response::Status(status) = self.call(&Request::Status)? else { return Err(mismatch()) };
        Ok(status)
    }

    pub fn page(&mut self, page: u8) -> Result<Chunk, Failure> {
        let request = Request::Screen { page };
        let Response::Page(columns) = self.call(&request)? else { return Err(mismatch()) };
        Ok(columns)
    }

    /// Replaces the device's job with these records, which follow the header.
    pub fn send(
        &mut self,
        header: Header,
        records: &[Record<'_>],
        replace: bool,
    ) -> Result<(), Failure> {
        self.command(&Request::Begin { header, replace })?;
        let mut sent = 0;
        while sent < records.len() {
            let (chunk, count) = Record::pack(records[sent..].iter().copied());
            self.command(&Request::Write { first: 1 + sent as u32, records: chunk })?;
            sent += count as usize;
        }
        Ok(())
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
        mut read: impl FnMut(&mut Self, &Status) -> Result<T, Failure>,
    ) -> Result<(Status, T), Failure> {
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
        Refusal::Unfinished { .. } => {
            Failure::Failed(format!("{refusal}; finish it, or drop it with --replace"))
        }
        Refusal::TooLarge { .. } => Failure::BadInput(format!(
            "the job is too large: {refusal}; a box takes {} bytes, and a kind {} and its name \
             and barcode",
            Header::BOX_BYTES,
            Header::KIND_BYTES
        )),
        Refusal::Unknown => Failure::Failed(format!("{refusal}; update its firmware")),
        _ => Failure::Failed(format!("the device refused: {refusal}")),
    }
}
