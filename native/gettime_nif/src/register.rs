//! The ways to make a function of a `Call` a NIF.

/// Registers functions of a `Call` and some terms as NIFs, whose last argument is their options.
macro_rules! nifs {
    ($($name:ident($($term:ident),*) $(on $schedule:literal)?),+ $(,)?) => {
        mod registered {
            use rustler::{Env, Term};
            $(
                #[rustler::nif($(schedule = $schedule)?)]
                fn $name<'a>(env: Env<'a>, $($term: Term<'a>,)* options: Term<'a>) -> Term<'a> {
                    let vm = $crate::raw::Vm::from(env);
                    vm.term($crate::call::run(vm, options.into(), |call| super::$name(call, $($term.into()),*)))
                }
            )+
        }
    };
}

pub(crate) use nifs;

/// Gives a function that works until its `Budget` is spent an entry for each kind of scheduler.
/// `Gettime.Boundary.Call.piece/3` chooses between them.
macro_rules! budgeted {
    ($piece:ident($($term:ident),*) => $inline:ident, $dirty:ident) => {
        fn $inline<'a>(call: &Call<'a, '_>, $($term: Word<'a>),*) -> Result<Word<'a>> {
            let mut budget = Budget::inline();
            let reply = $piece(call, [$($term),*], &mut budget);
            // The budget reports the time, in place of the bytes.
            call.work.set(0);
            budget.report(call.vm.env());
            reply
        }

        fn $dirty<'a>(call: &Call<'a, '_>, $($term: Word<'a>),*) -> Result<Word<'a>> {
            let reply = $piece(call, [$($term),*], &mut Budget::dirty());
            call.work.set(0);
            reply
        }
    };
}

pub(crate) use budgeted;

/// Like `nifs!`, for the shortest calls. Rustler's wrapper allocates a vector of the terms, and
/// without it `convert/3` is 14% faster.
/// The VM calls `entry` with the registered arity, which is what `enter` requires.
macro_rules! hot_nifs {
    ($($name:ident($($term:ident),*)),+ $(,)?) => {$(
        #[allow(unsafe_code)]
        const _: () = {
            use rustler::sys::{ErlNifEnv, ErlNifTerm, c_int};

            const ARITY: usize = [$(stringify!($term)),*].len() + 1;

            unsafe extern "C" fn entry(env: *mut ErlNifEnv, _: c_int, terms: *const ErlNifTerm) -> ErlNifTerm {
                unsafe {
                    $crate::raw::enter::<ARITY>(env, terms, |vm, [$($term,)* options]| {
                        $crate::call::run(vm, options, |call| $name(call, $($term),*))
                    })
                }
            }

            inventory::submit!(rustler::Nif {
                name: concat!(stringify!($name), "\0").as_ptr().cast(),
                arity: ARITY as u32,
                flags: 0,
                raw_func: entry,
            });
        };
    )+};
}

pub(crate) use hot_nifs;
