//! A buffered standard stream. Once its reader has gone, as after `| head`, it drops what it is given.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anstream::AutoStream;
use anstream::stream::{AsLockedWrite, RawStream};
use anstyle::Style;
use clap::ColorChoice;
use tsbind_render::style;

pub(crate) struct Stream {
    writer: BufWriter<Pipe>,
    has_color: bool,
    is_terminal: bool,
}

impl Stream {
    pub(super) fn new(raw: impl RawStream + AsLockedWrite + 'static, color: ColorChoice) -> Stream {
        let has_color = match color {
            ColorChoice::Auto => AutoStream::choice(&raw) != anstream::ColorChoice::Never,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
        };
        let is_terminal = raw.is_terminal();
        let raw: Box<dyn Write> =
            if has_color { Box::new(AutoStream::always(raw)) } else { Box::new(raw) };
        let writer = BufWriter::with_capacity(1 << 16, Pipe(Some(raw)));
        Stream { writer, has_color, is_terminal }
    }

    pub(crate) fn has_color(&self) -> bool {
        self.has_color
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Whether a person will read it: it is a terminal, or has been asked for colour.
    pub(crate) fn is_for_people(&self) -> bool {
        self.is_terminal || self.has_color
    }

    /// Whether a write has found that nobody reads any more.
    pub(crate) fn is_closed(&self) -> bool {
        self.writer.get_ref().0.is_none()
    }

    /// `text`, made printable, and in `style` if this stream has colour.
    pub(crate) fn paint<'t>(&self, style: Style, text: &'t str) -> impl Display + use<'t> {
        style::paint(self.has_color.then_some(style), text)
    }
}

impl Write for Stream {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

struct Pipe(Option<Box<dyn Write>>);

impl Pipe {
    fn while_open(&mut self, act: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.0.as_mut().map_or(Ok(()), |raw| act(raw)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.0 = None;
                Ok(())
            }
            Err(error) => Err(io::Error::new(error.kind(), format!("cannot print: {error}"))),
            Ok(()) => Ok(()),
        }
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.while_open(|raw| raw.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.while_open(|raw| raw.flush())
    }
}
