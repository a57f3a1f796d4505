//! Arrays with an item for each node or class.

use std::io;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use clew_index::dag::Allocator;

use super::{Lease, Scratch, Spool};

/// An array that starts as zeros. Once arrays have had their part of the budget, further ones are mapped from
/// temporary files, which the system keeps in memory only while it has room.
pub(crate) struct Column<T> {
    bytes: pages::Pages,
    length: usize,
    _lease: Option<Lease>,
    item: PhantomData<T>,
}

impl<T: Pod> Column<T> {
    pub(crate) fn new(length: usize, scratch: &Scratch) -> io::Result<Self> {
        let size = (length * size_of::<T>()).next_multiple_of(8).max(8);
        let lease = scratch.columns.lease(size);
        let bytes = if lease.is_some() { pages::in_memory(size) } else { pages::on_disk(size, scratch) }?;
        Ok(Self { bytes, length, _lease: lease, item: PhantomData })
    }

    /// A copy of a spool that can be read at random.
    pub(crate) fn of(spool: Spool<T>, scratch: &Scratch) -> io::Result<Self> {
        let (mut column, mut filled) = (Self::new(spool.len(), scratch)?, 0);
        for chunk in spool.chunks() {
            let chunk = chunk?;
            column[filled..][..chunk.len()].copy_from_slice(&chunk);
            filled += chunk.len();
        }
        Ok(column)
    }
}

impl Allocator for Scratch {
    type Array<T: Pod> = Column<T>;
    type Error = io::Error;

    fn zeros<T: Pod>(&self, length: usize) -> io::Result<Column<T>> {
        Column::new(length, self)
    }
}

impl<T: Pod> Deref for Column<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&bytemuck::cast_slice::<_, u8>(&self.bytes)[..self.length * size_of::<T>()])
    }
}

impl<T: Pod> DerefMut for Column<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(
            &mut bytemuck::cast_slice_mut::<_, u8>(&mut self.bytes)[..self.length * size_of::<T>()],
        )
    }
}

#[cfg(not(target_family = "wasm"))]
mod pages {
    use std::io::{self, Read};

    pub(super) use memmap2::MmapMut as Pages;

    pub(super) fn in_memory(size: usize) -> io::Result<Pages> {
        let pages = Pages::map_anon(size)?;
        // These arrays are read at random, and small pages would miss the address cache every time.
        #[cfg(target_os = "linux")]
        pages.advise(memmap2::Advice::HugePage).ok();
        Ok(pages)
    }

    #[allow(unsafe_code)]
    pub(super) fn on_disk(size: usize, scratch: &super::Scratch) -> io::Result<Pages> {
        let mut file = scratch.file()?;
        // Written out now, so that a full disk is an error here and not a crash later.
        io::copy(&mut io::repeat(0).take(size as u64), &mut file)?;
        // SAFETY: the file has no name, so nothing else can change it while it is mapped.
        unsafe { Pages::map_mut(&file) }
    }
}

#[cfg(target_family = "wasm")]
mod pages {
    use std::io;

    pub(super) type Pages = Vec<u64>;

    pub(super) fn in_memory(size: usize) -> io::Result<Pages> {
        Ok(vec![0; size / 8])
    }

    pub(super) fn on_disk(_: usize, _: &super::Scratch) -> io::Result<Pages> {
        Err(io::ErrorKind::OutOfMemory.into())
    }
}
