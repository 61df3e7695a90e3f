//! A zip archive as a file system. Only its index is kept: a file is read when it is asked for, and
//! no descriptor stays open, since a project may use hundreds of archives.
//!
//! The `pnp` crate has a reader too, but that one loads each archive whole, reads only from the
//! disk, and panics on a truncated file.

use std::io::{self, Read, SeekFrom};
use std::sync::Arc;

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use super::interface::{FileSystem, Listing, Status};
use super::tree::Tree;
use crate::path;
use crate::source::{MAX_FILE_SIZE, ReadError};

pub(super) struct Archive {
    zip: ZipArchive<Reopening>,
    files: Tree<(ZipArchiveEntryWayfinder, CompressionMethod)>,
}

/// Opens its file anew for each read.
struct Reopening {
    base: Arc<dyn FileSystem>,
    path: String,
}

impl ReaderAt for Reopening {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let mut file = self.base.open(&self.path)?;
        file.seek(SeekFrom::Start(offset))?;
        file.read(buffer)
    }
}

impl Archive {
    pub(super) fn open(base: Arc<dyn FileSystem>, path: &str) -> Result<Archive, rawzip::Error> {
        let size = base.open(path)?.seek(SeekFrom::End(0))?;
        let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
        let reader = Reopening { base, path: path.to_owned() };
        let zip =
            ZipLocator::new().locate_in_reader(reader, &mut buffer, size).map_err(|it| it.1)?;
        let mut files = Tree::default();
        let mut entries = zip.entries(&mut buffer);
        while let Some(entry) = entries.next_entry()? {
            if !entry.is_dir() {
                let path = path::join("/", &String::from_utf8_lossy(entry.file_path().as_ref()));
                files.insert(path, (entry.wayfinder(), entry.compression_method()));
            }
        }
        Ok(Archive { zip, files })
    }
}

impl FileSystem for Archive {
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError> {
        let &(wayfinder, method) = self.files.get(path).ok_or(ReadError::NotFound)?;
        let size = wayfinder.uncompressed_size_hint();
        if size > MAX_FILE_SIZE {
            return Err(ReadError::TooLarge(size));
        }
        let broken = |cause| ReadError::Io(format!("its archive is broken: {cause}").into());
        let entry = self.zip.get_entry(wayfinder).map_err(|cause| broken(cause.to_string()))?;
        let content: Box<dyn Read> = match method {
            CompressionMethod::STORE => Box::new(entry.reader()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.reader())),
            _ => return Err(broken("it is compressed in an unknown way".to_owned())),
        };
        let mut bytes = Vec::with_capacity(size as usize);
        // One byte more than the index promises is enough for the check of size and sum to fail.
        let checked = entry.verifying_reader(content.take(size + 1)).read_to_end(&mut bytes);
        checked.map_err(|cause| broken(cause.to_string()))?;
        Ok(bytes)
    }

    fn status(&self, path: &str) -> Status {
        self.files.kind(path).into()
    }

    fn list(&self, folder: &str) -> Listing {
        Listing::new(self.files.children(folder).collect())
    }
}
