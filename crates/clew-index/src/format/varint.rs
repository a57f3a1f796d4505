//! Unsigned LEB128 numbers, and a cursor that never reads past its bytes.

use super::{ensure, malformed};
use crate::Result;

/// Appends a number, seven bits to a byte, lowest first.
#[inline]
pub fn put(bytes: &mut Vec<u8>, number: impl Into<u64>) {
    let mut number = number.into();
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

pub fn put_len(bytes: &mut Vec<u8>, length: usize) {
    put(bytes, length as u64);
}

/// Appends bytes after their length.
pub fn put_bytes(bytes: &mut Vec<u8>, content: &[u8]) {
    put_len(bytes, content.len());
    bytes.extend_from_slice(content);
}

/// Appends rising numbers: the first as it is, then each gap less one.
pub fn put_rising(bytes: &mut Vec<u8>, numbers: &[u32]) {
    let mut next = 0;
    for &number in numbers {
        put(bytes, number - next);
        next = number.wrapping_add(1);
    }
}

/// Reads what the `put` functions wrote.
pub struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    #[inline]
    pub fn u64(&mut self) -> Result<u64> {
        let mut number = 0;
        for (at, &byte) in self.0.iter().enumerate().take(10) {
            number |= u64::from(byte & 0x7f) << (7 * at);
            if byte < 0x80 {
                self.0 = &self.0[at + 1..];
                return Ok(number);
            }
        }
        Err(malformed())
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32> {
        // Nearly all numbers are gaps and lengths of one byte.
        match *self.0 {
            [byte @ ..0x80, ref rest @ ..] => {
                self.0 = rest;
                Ok(byte.into())
            }
            _ => u32::try_from(self.u64()?).map_err(|_| malformed()),
        }
    }

    /// Reads a gap and adds it to `base`.
    #[inline]
    pub fn after(&mut self, base: u32) -> Result<u32> {
        base.checked_add(self.u32()?).filter(|&sum| sum < u32::MAX).ok_or_else(malformed)
    }

    /// Reads how many things follow. Each takes a byte at least, which bounds what a false count can allocate.
    pub fn count(&mut self) -> Result<usize> {
        let count = self.u64()?;
        ensure(count <= self.0.len() as u64)?;
        Ok(count as usize)
    }

    /// Reads `count` things, each with `read`.
    pub fn many<T>(&mut self, count: usize, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        ensure(count <= self.0.len())?;
        let mut things = Vec::with_capacity(count);
        for _ in 0..count {
            things.push(read(self)?);
        }
        Ok(things)
    }

    /// Reads `count` lengths, and gives where each piece ends.
    pub fn ends(&mut self, count: usize) -> Result<Vec<u32>> {
        let (mut ends, mut end) = (self.numbers(count)?, 0u64);
        for length in &mut ends {
            end += u64::from(*length);
            *length = end as u32;
        }
        ensure(end < u32::MAX.into())?;
        Ok(ends)
    }

    /// Reads `count` numbers. A column in which each takes one byte, as most do, is read at a stroke.
    pub fn numbers(&mut self, count: usize) -> Result<Vec<u32>> {
        match self.0.get(..count) {
            Some(bytes) if bytes.is_ascii() => Ok(self.take(count)?.iter().map(|&byte| byte.into()).collect()),
            _ => self.many(count, Self::u32),
        }
    }

    /// Appends `count` numbers written by [`put_rising`].
    #[inline]
    pub fn rising(&mut self, count: usize, into: &mut Vec<u32>) -> Result<()> {
        let mut next = 0;
        for _ in 0..count {
            let number = self.after(next)?;
            into.push(number);
            next = number + 1;
        }
        Ok(())
    }

    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let (taken, rest) = self.0.split_at_checked(length).ok_or_else(malformed)?;
        self.0 = rest;
        Ok(taken)
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.take(length)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.bytes()?).map_err(|_| malformed())
    }
}
