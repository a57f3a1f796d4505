//! Compressed streams, told by their first bytes.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::Fault;
use crate::limits::{FREE_GROWTH, HELD_BYTES, Limit, UNPACK_RATIO};

pub(crate) type Input<'a> = Box<dyn Read + 'a>;

/// Enough to hold a tar header or an XML declaration.
const HEAD_BYTES: u64 = 1024;

/// The first bytes of `input`, and all of `input` again.
pub(crate) fn peek<'a>(mut input: impl Read + 'a) -> io::Result<(Vec<u8>, Input<'a>)> {
    let mut head = Vec::new();
    input.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Packing {
    Compressed(Compression),
    Zip,
    Tar,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Packing {
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        Some(match head {
            [0x1f, 0x8b, ..] => Self::Compressed(Compression::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => Self::Compressed(Compression::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Self::Compressed(Compression::Xz),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Self::Compressed(Compression::Zstd),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => Self::Zip,
            _ if is_tar(head) => Self::Tar,
            _ => return None,
        })
    }
}

/// Old tar files have no magic word, so the header's checksum decides.
fn is_tar(head: &[u8]) -> bool {
    let Some(block) = head.get(..512) else { return false };
    let mut header = tar::Header::from_byte_slice(block).clone();
    let stated = header.cksum().ok();
    header.set_cksum();
    block.contains(&0) && stated.is_some() && stated == header.cksum().ok()
}

/// Compares what one file has given with what all its layers have unpacked.
#[derive(Default)]
pub(crate) struct Meter {
    packed: Cell<u64>,
    unpacked: Cell<u64>,
}

impl Meter {
    pub(crate) fn add_packed(&self, bytes: u64) {
        self.packed.set(self.packed.get().saturating_add(bytes));
    }

    /// Wraps the file itself. Its errors are marked, so that no decoder's wrapper takes them for damage.
    pub(crate) fn file<'a>(&'a self, mut file: impl Read + 'a) -> Input<'a> {
        reader(move |buffer| match file.read(buffer) {
            Ok(count) => {
                self.add_packed(count as u64);
                Ok(count)
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => Err(error),
            Err(error) => Err(Fault::Unreadable(error).into()),
        })
    }

    /// Wraps a decoder, to name its errors and hold it to the ratio.
    pub(crate) fn unpacked<'a>(&'a self, format: &'static str, mut decoder: impl Read + 'a) -> Input<'a> {
        reader(move |buffer| {
            let count = decoder.read(buffer).map_err(|error| blame(format, error))?;
            self.unpacked.set(self.unpacked.get() + count as u64);
            if self.unpacked.get() > FREE_GROWTH.max(self.packed.get().saturating_mul(UNPACK_RATIO)) {
                return Err(Limit::UnpackRatio.passed().into());
            }
            Ok(count)
        })
    }

    pub(crate) fn decompress<'a>(&'a self, compression: Compression, input: Input<'a>) -> Input<'a> {
        let input = BufReader::with_capacity(1 << 16, input);
        match compression {
            Compression::Gzip => self.unpacked("gzip", gzip(input)),
            Compression::Bzip2 => self.unpacked("bzip2", bzip2::bufread::MultiBzDecoder::new(input)),
            Compression::Xz => {
                self.unpacked("xz", lzma_rust2::XzReader::new_mem_limit(input, true, (HELD_BYTES / 1024) as u32))
            }
            Compression::Zstd => self.unpacked("zstd", Zstd { input, frame: FrameDecoder::new(), open: false }),
        }
    }
}

/// Names the format that an error arose in, unless a layer below has named its own.
pub(crate) fn blame(format: &'static str, error: io::Error) -> io::Error {
    match error.kind() {
        _ if error.get_ref().is_some_and(|inner| inner.is::<Fault>()) => error,
        ErrorKind::Interrupted => error,
        ErrorKind::UnexpectedEof => Fault::CutOff(format).into(),
        ErrorKind::OutOfMemory => Limit::Held.passed().into(),
        _ => Fault::Damaged { format, cause: error.to_string() }.into(),
    }
}

fn reader<'a>(read: impl FnMut(&mut [u8]) -> io::Result<usize> + 'a) -> Input<'a> {
    struct FromFn<F>(F);
    impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for FromFn<F> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            if buffer.is_empty() { Ok(0) } else { self.0(buffer) }
        }
    }
    Box::new(FromFn(read))
}

/// Any number of members. Unlike `MultiGzDecoder`, it lets padding follow them, as gzip does.
fn gzip<'a>(input: impl BufRead + 'a) -> Input<'a> {
    let mut member = Some(flate2::bufread::GzDecoder::new(input));
    reader(move |buffer| {
        while let Some(decoder) = &mut member {
            let count = decoder.read(buffer)?;
            if count > 0 {
                return Ok(count);
            }
            let input = decoder.get_mut();
            while input.fill_buf()?.first().is_some_and(|byte| matches!(byte, 0 | b'\r' | b'\n')) {
                input.consume(1);
            }
            let more = !input.fill_buf()?.is_empty();
            member = member.take().filter(|_| more).map(|ended| flate2::bufread::GzDecoder::new(ended.into_inner()));
        }
        Ok(0)
    })
}

/// Any number of frames, with their checksums checked: `ruzstd`'s own reader does neither.
struct Zstd<R> {
    input: R,
    frame: FrameDecoder,
    open: bool,
}

impl<R: BufRead> Zstd<R> {
    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.input) {
            Ok(()) => self.open = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                if io::copy(&mut self.input.by_ref().take(length.into()), &mut io::sink())? < length.into() {
                    return Err(ErrorKind::UnexpectedEof.into());
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => return Err(ErrorKind::OutOfMemory.into()),
            Err(error) => return Err(self.explain(&error)),
        }
        Ok(())
    }

    fn explain(&mut self, error: &FrameDecoderError) -> io::Error {
        match self.input.fill_buf() {
            Ok([]) => ErrorKind::UnexpectedEof.into(),
            Ok(_) => io::Error::other(error.to_string()),
            Err(error) => error,
        }
    }
}

impl<R: BufRead> Read for Zstd<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.open {
                if self.input.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if self.frame.is_finished() {
                self.open = false;
                let stated = self.frame.get_checksum_from_data();
                if stated.is_some() && stated != self.frame.get_calculated_checksum() {
                    return Err(io::Error::other("wrong checksum"));
                }
            } else if let Err(error) = self.frame.decode_blocks(&mut self.input, BlockDecodingStrategy::UptoBlocks(1)) {
                return Err(self.explain(&error));
            }
        }
    }
}
