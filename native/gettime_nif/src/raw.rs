//! Terms as single words, for the quick path. This is all of the crate's `unsafe`.
//!
//! Rustler's `Term` is three words that it copies piecemeal, which stalls the CPU more than a
//! conversion takes. docs/performance.md has the gain.
//!
//! Every block below holds for one reason: a `Word<'a>` is only made from a term of the call whose
//! environment is `'a`, the lifetime is invariant so that calls cannot be mixed, and each
//! out-parameter is read only after its function reported success.
#![allow(unsafe_code)]

use rustler::sys::{self, ErlNifEnv, ErlNifTerm};
use rustler::{Atom, Env, Term};
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering};

/// Whether [`Word::as_small`] is right for this VM. The NIF API does not promise it.
static KNOWS_SMALL_INTEGERS: AtomicBool = AtomicBool::new(false);

/// A term.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Word<'a>(ErlNifTerm, PhantomData<Env<'a>>);

/// The environment of a call.
#[derive(Clone, Copy)]
pub struct Vm<'a>(*mut ErlNifEnv, PhantomData<Env<'a>>);

impl<'a> From<Term<'a>> for Word<'a> {
    #[inline(always)]
    fn from(term: Term<'a>) -> Self {
        Word(term.as_c_arg(), PhantomData)
    }
}

/// An atom is valid in every environment.
impl From<Atom> for Word<'_> {
    #[inline(always)]
    fn from(atom: Atom) -> Self {
        Word(atom.as_c_arg(), PhantomData)
    }
}

impl<'a> Word<'a> {
    #[inline(always)]
    pub fn term(self, env: Env<'a>) -> Term<'a> {
        unsafe { Term::new(env, self.0) }
    }

    /// The integer that this word holds above four set bits, if it has that form.
    #[inline(always)]
    fn as_small(self) -> Option<i32> {
        // A term is one word, any word is a number, and no pointer is followed.
        let bits = unsafe { std::mem::transmute::<ErlNifTerm, isize>(self.0) };
        let number = (bits >> 4) as i32;
        (bits == (number as isize) << 4 | 15).then_some(number)
    }
}

impl<'a> From<Env<'a>> for Vm<'a> {
    #[inline(always)]
    fn from(env: Env<'a>) -> Self {
        Vm(env.as_c_arg(), PhantomData)
    }
}

impl<'a> Vm<'a> {
    #[inline(always)]
    pub fn i64(self, word: Word<'a>) -> Option<i64> {
        let mut value = 0;
        (unsafe { sys::enif_get_int64(self.0, word.0, &mut value) } != 0).then_some(value)
    }

    #[inline(always)]
    pub fn i32(self, word: Word<'a>) -> Option<i32> {
        let mut value = 0;
        (unsafe { sys::enif_get_int(self.0, word.0, &mut value) } != 0).then_some(value)
    }

    /// Several integers, without a call into the VM for each.
    #[inline(always)]
    pub fn i32s<const N: usize>(self, words: [Word<'a>; N]) -> Option<[i32; N]> {
        let (is_known, mut numbers) = (KNOWS_SMALL_INTEGERS.load(Ordering::Relaxed), [0; N]);
        for (number, word) in numbers.iter_mut().zip(words) {
            *number = if is_known { word.as_small()? } else { self.i32(word)? };
        }
        Some(numbers)
    }

    /// Finds out whether the VM makes its integers as [`Word::as_small`] reads them, in every bit.
    pub fn probe_integers(self) {
        let mut samples = (0..32).flat_map(|bit| [1 << bit, !(1 << bit)]).chain([0, -1]);
        let is_known = samples.all(|number| self.int(number).as_small() == Some(number));
        KNOWS_SMALL_INTEGERS.store(is_known, Ordering::Relaxed);
    }

    /// The bytes stay in place until the call returns, since nothing is collected during one.
    #[inline(always)]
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

    #[inline(always)]
    pub fn tuple_of<const N: usize>(self, word: Word<'a>) -> Option<[Word<'a>; N]> {
        let (mut arity, mut items) = (0, std::ptr::null());
        unsafe {
            let fits = sys::enif_get_tuple(self.0, word.0, &mut arity, &mut items) != 0
                && arity as usize == N;
            fits.then(|| items.cast::<[Word; N]>().read())
        }
    }

    /// The head and tail of a list.
    #[inline(always)]
    pub fn cell(self, word: Word<'a>) -> Option<(Word<'a>, Word<'a>)> {
        let (mut head, mut tail) = (word, word);
        (unsafe { sys::enif_get_list_cell(self.0, word.0, &mut head.0, &mut tail.0) } != 0)
            .then_some((head, tail))
    }

    /// A binary of its own, which keeps no other alive. The VM aborts rather than fail to allocate.
    #[inline(always)]
    pub fn binary(self, bytes: &[u8]) -> Word<'a> {
        let mut term = MaybeUninit::uninit();
        unsafe {
            let place = sys::enif_make_new_binary(self.0, bytes.len(), term.as_mut_ptr());
            std::ptr::copy_nonoverlapping(bytes.as_ptr(), place, bytes.len());
            Word(term.assume_init(), PhantomData)
        }
    }

    #[inline(always)]
    pub fn int(self, value: i32) -> Word<'a> {
        Word(unsafe { sys::enif_make_int(self.0, value) }, PhantomData)
    }

    #[inline(always)]
    pub fn tuple<const N: usize>(self, items: [Word<'a>; N]) -> Word<'a> {
        Word(
            unsafe { sys::enif_make_tuple_from_array(self.0, items.as_ptr().cast(), N as u32) },
            PhantomData,
        )
    }

    #[inline(always)]
    pub fn prepend(self, head: Word<'a>, tail: Word<'a>) -> Word<'a> {
        Word(unsafe { sys::enif_make_list_cell(self.0, head.0, tail.0) }, PhantomData)
    }
}

/// Calls a NIF of `N` terms. The VM passes as many terms as the registered arity says, and they
/// and `env` live until the call returns.
#[inline(always)]
pub unsafe fn enter<const N: usize>(
    env: *mut ErlNifEnv,
    arguments: *const ErlNifTerm,
    nif: impl for<'a> FnOnce(Env<'a>, [Term<'a>; N]) -> Term<'a>,
) -> ErlNifTerm {
    let lifetime = ();
    let call = || unsafe {
        let env = Env::new(&lifetime, env);
        nif(env, std::array::from_fn(|index| Term::new(env, *arguments.add(index)))).as_c_arg()
    };
    // As in Rustler's own wrapper, a panic becomes an exception and never unwinds into the VM.
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).unwrap_or_else(|_| unsafe {
        sys::enif_raise_exception(env, rustler::types::atom::nif_panicked().as_c_arg())
    })
}

/// Registers a function as a NIF. Rustler's wrapper would allocate a vector of its terms.
macro_rules! lean_nif {
    ($name:ident / $arity:literal) => {
        #[allow(unsafe_code)]
        const _: () = {
            use rustler::sys::{ErlNifEnv, ErlNifTerm, c_int};

            unsafe extern "C" fn entry(
                env: *mut ErlNifEnv,
                _: c_int,
                arguments: *const ErlNifTerm,
            ) -> ErlNifTerm {
                unsafe { $crate::raw::enter::<$arity>(env, arguments, $name) }
            }

            rustler::codegen_runtime::inventory::submit!(rustler::Nif {
                name: concat!(stringify!($name), "\0").as_ptr().cast(),
                arity: $arity,
                flags: 0,
                raw_func: entry,
            });
        };
    };
}

pub(crate) use lean_nif;
