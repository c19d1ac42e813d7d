//! Opens the serial port, and saves a capture of it.

use std::io;
use std::path::Path;
use std::time::Duration;

use serialport::{ClearBuffer, SerialPort};

use super::client::Client;
use super::exchange::Line;
use crate::failure::Failure;
use crate::output::OutputFile;

const BAUD_RATE: u32 = 115_200;
/// How long one read or write may block.
const PORT_TIMEOUT: Duration = Duration::from_millis(20);

pub struct Connection {
    pub port: Option<String>,
    pub capture: Option<OutputFile>,
}

impl Connection {
    /// Does some work with the device. The capture is saved even if the work fails.
    pub fn run(
        &self,
        work: impl FnOnce(&mut Client) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let name = self.port.as_deref().ok_or_else(|| {
            Failure::BadInput(format!("name the handheld's port with --port{}", known_ports()))
        })?;
        let mut client = Client(Line::new(open(name)?, name, self.capture.is_some()));
        let outcome = work(&mut client);
        let saved = self.capture.as_ref().map_or(Ok(()), |file| file.replace(client.0.captured()));
        outcome.and(saved)
    }
}

fn open(name: &str) -> Result<Box<dyn SerialPort>, Failure> {
    let builder = serialport::new(name, BAUD_RATE).timeout(PORT_TIMEOUT);
    // A pseudo-terminal would stay locked after a host that was killed.
    #[cfg(unix)]
    let builder = builder
        .exclusive(!std::fs::canonicalize(name).is_ok_and(|path| path.starts_with("/dev/pts")));
    let port = builder.open().map_err(|error| {
        Failure::Failed(match error.kind() {
            serialport::ErrorKind::Io(io::ErrorKind::NotFound) => {
                format!("there is no port {name}{}", known_ports())
            }
            serialport::ErrorKind::Io(io::ErrorKind::PermissionDenied) => format!(
                "you may not use the port {name}; on Linux, join its group (dialout or uucp)"
            ),
            _ => format!("cannot open {name} as a serial port: {error}"),
        })
    })?;
    // What is left from before would be dropped as stale anyway, so a failure here does no harm.
    port.clear(ClearBuffer::Input).ok();
    Ok(port)
}

/// The end of a message: the ports that this computer has.
fn known_ports() -> String {
    // Listing panics on Linux without this folder.
    let can_list = !cfg!(target_os = "linux") || Path::new("/sys/class/tty").is_dir();
    let ports = can_list.then(serialport::available_ports).and_then(Result::ok);
    let names = ports.into_iter().flatten().map(|port| port.port_name);
    match names.filter(|name| cfg!(windows) || Path::new(name).exists()).collect::<Vec<_>>() {
        names if names.is_empty() => String::new(),
        names => format!("; this computer has {}", names.join(", ")),
    }
}
