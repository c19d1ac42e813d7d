//! Output files, replaced whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;
use crate::read::is_piped;

/// A path that could be written when it was last tried, and that is not an input.
pub struct OutputFile {
    path: PathBuf,
}

impl OutputFile {
    /// Call this before any long work. It leaves nothing on the disk. An input of `-` is standard
    /// input, which may be a file too.
    pub fn prepare(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        if inputs.iter().any(|input| is_same_file(input, path)) {
            let path = path.display();
            return Err(Failure::BadInput(format!("{path} is an input; write to another file")));
        }
        let file = Self { path: path.to_owned() };
        file.try_out().map_err(|error| file.failure(&error))?;
        Ok(file)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn replace(&self, content: &[u8]) -> Result<(), Failure> {
        self.write(content).map_err(|error| self.failure(&error))
    }

    fn try_out(&self) -> io::Result<()> {
        if self.is_stream() {
            return Ok(());
        }
        if self.path.exists() {
            OpenOptions::new().append(true).open(&self.path)?;
        }
        temporary_beside(&self.target()).map(drop)
    }

    fn write(&self, content: &[u8]) -> io::Result<()> {
        if self.is_stream() {
            return fs::write(&self.path, content);
        }
        let target = self.target();
        let mut temporary = temporary_beside(&target)?;
        if let Ok(old) = fs::metadata(&target) {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        temporary.as_file_mut().write_all(content)?;
        temporary.as_file().sync_all()?;
        temporary.persist(target).map(drop).map_err(|error| error.error)
    }

    /// A named pipe or a device is written to, not replaced.
    fn is_stream(&self) -> bool {
        fs::metadata(&self.path).is_ok_and(|file| !file.is_file() && !file.is_dir())
    }

    /// Replacing a link's target keeps the link.
    fn target(&self) -> PathBuf {
        fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone())
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::Failed(format!("cannot write {}: {error}", self.path.display()))
    }
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    // Opening a named pipe to compare it would block.
    if !output.is_file() {
        return false;
    }
    if is_piped(input) {
        let handles =
            same_file::Handle::stdin().ok().zip(same_file::Handle::from_path(output).ok());
        return handles.is_some_and(|(input, output)| input == output);
    }
    input.is_file() && same_file::is_same_file(input, output).unwrap_or(false)
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Opened here so that it gets a new file's usual permissions, and errors omit its random name.
    tempfile::Builder::new()
        .prefix(".wallpack-")
        .make_in(folder.unwrap_or(Path::new(".")), |path| {
            OpenOptions::new().write(true).create_new(true).open(path)
        })
}

/// What a table of extensions gives for this path's.
pub fn by_extension<T: Copy>(path: &Path, formats: &[(&str, T)]) -> Result<T, Failure> {
    let extension = path.extension().unwrap_or_default();
    let found = formats.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known));
    found.map(|&(_, format)| format).ok_or_else(|| {
        let known: Vec<_> = formats.iter().map(|(known, _)| format!(".{known}")).collect();
        let (path, known) = (path.display(), known.join(", "));
        Failure::BadInput(format!("cannot tell what to write to {path}; end it in one of {known}"))
    })
}
