//! From a file, as people save them, to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{MAX_FILE_BYTES, Source};

/// Why a file cannot be read. It displays as the reason and what to do about it.
#[derive(Debug)]
pub struct Unreadable(pub(crate) Reason);

#[derive(Debug)]
pub(crate) enum Reason {
    System(io::Error),
    Folder,
    DrRacketBinary,
    NotText,
}

impl Source {
    /// Reads the file at `path`.
    pub fn open(path: &Path) -> Result<Source, Unreadable> {
        if path.is_dir() {
            return Err(Unreadable(Reason::Folder));
        }
        let file = File::open(path).map_err(|error| Unreadable(Reason::System(error)))?;
        Source::read(path.display().to_string(), file)
    }

    /// Reads UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark. Input past
    /// the size limit gives a source whose one command fails with a `limit` error.
    pub fn read(name: impl Into<String>, input: impl Read) -> Result<Source, Unreadable> {
        let mut bytes = Vec::new();
        let read = input.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        if read.map_err(|error| Unreadable(Reason::System(error)))? > MAX_FILE_BYTES {
            return Ok(Source::too_large(name.into()));
        }
        let (mut text, is_guessed) =
            decode(bytes).map_or_else(|bytes| (mixed(&bytes), true), |text| (text, false));
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        text.truncate(text.trim_end_matches('\0').len());
        if text.trim_start_matches("#reader(lib\"read.ss\"\"wxme\")").starts_with("WXME") {
            return Err(Unreadable(Reason::DrRacketBinary));
        }
        let nuls = text.bytes().take(1024).filter(|&byte| byte == 0).count();
        if nuls > 2 || text.starts_with("%PDF-") {
            return Err(Unreadable(Reason::NotText));
        }
        let mut source = Source::new(name, text);
        source.is_guessed = is_guessed;
        Ok(source)
    }
}

/// The text, or the bytes back if they are in no form of Unicode.
fn decode(bytes: Vec<u8>) -> Result<String, Vec<u8>> {
    // Without a mark, UTF-16 shows by the zero half of each ASCII character.
    let zeros = |first| bytes.iter().take(1024).skip(first).step_by(2).filter(|b| **b == 0).count();
    let mostly_zero = |half| zeros(half) > bytes.len().min(1024) / 8 + 4 * zeros(1 - half);
    Ok(match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(&bytes, u16::from_be_bytes),
        _ if mostly_zero(1) => utf16(&bytes, u16::from_le_bytes),
        _ if mostly_zero(0) => utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).map_err(|error| error.into_bytes())?,
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Keeps what is UTF-8 and reads the rest as Windows-1252, since a file can be edited in both.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    text
}

fn windows_1252(byte: u8) -> char {
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let special = byte.checked_sub(128).and_then(|index| FROM_128.chars().nth(index.into()));
    special.unwrap_or(byte.into())
}
