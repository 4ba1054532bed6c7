//! Terms as single words. With `hot_nifs!`, this is all of the crate's `unsafe`.
//!
//! Rustler's `Term` is three words that it copies piecemeal, which stalls the CPU more than a
//! conversion takes. docs/performance.md has the gain.
//!
//! The blocks on terms hold for one reason: a `Word<'a>` is only made from a term of the call whose
//! environment is `'a`, the lifetime is invariant so that calls cannot be mixed, and each
//! out-parameter is read only after its function reported success.
#![allow(unsafe_code)]

use rustler::sys::{self, ErlNifEnv, ErlNifTerm};
use rustler::{Atom, Encoder, Env, Term};
use std::marker::PhantomData;
use std::mem::MaybeUninit;

/// A term.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Word<'a>(ErlNifTerm, PhantomData<Env<'a>>);

/// The environment of a call.
#[derive(Clone, Copy)]
pub struct Vm<'a>(*mut ErlNifEnv, PhantomData<Env<'a>>);

impl<'a> From<Term<'a>> for Word<'a> {
    fn from(term: Term<'a>) -> Self {
        Word(term.as_c_arg(), PhantomData)
    }
}

/// An atom is valid in every environment.
impl From<Atom> for Word<'_> {
    fn from(atom: Atom) -> Self {
        Word(atom.as_c_arg(), PhantomData)
    }
}

impl<'a> From<Env<'a>> for Vm<'a> {
    fn from(env: Env<'a>) -> Self {
        Vm(env.as_c_arg(), PhantomData)
    }
}

impl<'a> Vm<'a> {
    pub fn i64(self, word: Word<'a>) -> Option<i64> {
        let mut value = MaybeUninit::uninit();
        unsafe {
            (sys::enif_get_int64(self.0, word.0, value.as_mut_ptr()) != 0)
                .then(|| value.assume_init())
        }
    }

    pub fn i32(self, word: Word<'a>) -> Option<i32> {
        self.i64(word)?.try_into().ok()
    }

    pub fn env(self) -> Env<'a> {
        unsafe { Env::new(&(), self.0) }
    }

    pub fn term(self, word: Word<'a>) -> Term<'a> {
        unsafe { Term::new(self.env(), word.0) }
    }

    pub fn encode(self, value: impl Encoder) -> Word<'a> {
        value.encode(self.env()).into()
    }

    /// The items of a list, up to its end or an improper tail.
    pub fn items(self, mut list: Word<'a>) -> impl Iterator<Item = Word<'a>> {
        std::iter::from_fn(move || self.cell(list).inspect(|cell| list = cell.1).map(|cell| cell.0))
    }

    pub fn list(self, items: &[Word<'a>]) -> Word<'a> {
        let (first, count) = (items.as_ptr().cast(), items.len() as u32);
        Word(unsafe { sys::enif_make_list_from_array(self.0, first, count) }, PhantomData)
    }

    /// The bytes stay in place until the call returns, since nothing is collected during one.
    pub fn bytes(self, word: Word<'a>) -> Option<&'a [u8]> {
        let mut binary = MaybeUninit::uninit();
        unsafe {
            if sys::enif_inspect_binary(self.0, word.0, binary.as_mut_ptr()) == 0 {
                return None;
            }
            let (data, size) = ((*binary.as_ptr()).data, (*binary.as_ptr()).size);
            Some(if size == 0 { &[] } else { std::slice::from_raw_parts(data, size) })
        }
    }

    /// A tuple's elements, which stay in place as a binary's bytes do. Any other term has none.
    pub fn elements(self, word: Word<'a>) -> &'a [Word<'a>] {
        let (mut arity, mut items) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // The VM writes both for a tuple, and neither is read otherwise.
        unsafe {
            if sys::enif_get_tuple(self.0, word.0, arity.as_mut_ptr(), items.as_mut_ptr()) == 0 {
                return &[];
            }
            match arity.assume_init() as usize {
                0 => &[],
                count => std::slice::from_raw_parts(items.assume_init().cast(), count),
            }
        }
    }

    /// The head and tail of a list.
    pub fn cell(self, word: Word<'a>) -> Option<(Word<'a>, Word<'a>)> {
        let (mut head, mut tail) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        unsafe {
            (sys::enif_get_list_cell(self.0, word.0, head.as_mut_ptr(), tail.as_mut_ptr()) != 0)
                .then(|| {
                    (Word(head.assume_init(), PhantomData), Word(tail.assume_init(), PhantomData))
                })
        }
    }

    /// A binary of its own, which keeps no other alive. The VM aborts rather than fail to allocate.
    pub fn binary(self, bytes: &[u8]) -> Word<'a> {
        let mut term = MaybeUninit::uninit();
        unsafe {
            let place = sys::enif_make_new_binary(self.0, bytes.len(), term.as_mut_ptr());
            std::ptr::copy_nonoverlapping(bytes.as_ptr(), place, bytes.len());
            Word(term.assume_init(), PhantomData)
        }
    }

    pub fn int(self, value: i32) -> Word<'a> {
        Word(unsafe { sys::enif_make_int(self.0, value) }, PhantomData)
    }

    pub fn tuple(self, items: &[Word<'a>]) -> Word<'a> {
        let (first, count) = (items.as_ptr().cast(), items.len() as u32);
        Word(unsafe { sys::enif_make_tuple_from_array(self.0, first, count) }, PhantomData)
    }

    pub fn prepend(self, head: Word<'a>, tail: Word<'a>) -> Word<'a> {
        Word(unsafe { sys::enif_make_list_cell(self.0, head.0, tail.0) }, PhantomData)
    }
}

/// glibc keeps freed memory for the thread that took it, so each dirty scheduler that ever loaded
/// zone data would keep megabytes.
pub fn release_free_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // It takes no pointer, and any thread may call it at any time.
        unsafe extern "C" {
            safe fn malloc_trim(kept: usize) -> std::ffi::c_int;
        }
        malloc_trim(0);
    }
}

/// Runs `job` on the terms of a call, which it cannot keep.
///
/// # Safety
///
/// The VM must have passed `env` and `N` terms to a NIF that has not returned.
#[inline(always)]
pub unsafe fn enter<const N: usize>(
    env: *mut ErlNifEnv,
    terms: *const ErlNifTerm,
    job: impl for<'a> FnOnce(Vm<'a>, [Word<'a>; N]) -> Word<'a>,
) -> ErlNifTerm {
    let call = || job(Vm(env, PhantomData), unsafe { terms.cast::<[Word; N]>().read() }).0;
    // As in Rustler's own wrapper, a panic becomes an exception and never unwinds into the VM.
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).unwrap_or_else(|_| unsafe {
        sys::enif_raise_exception(env, rustler::types::atom::nif_panicked().as_c_arg())
    })
}
