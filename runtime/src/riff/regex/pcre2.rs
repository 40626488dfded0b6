//! A safe wrapper of the few functions of PCRE2 that Riff needs.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ops::Range;
use std::ptr::{self, NonNull};
use std::slice;
use std::sync::Once;

use super::Mistake;

const UTF: u32 = 1 << 19;
const EXTRA_BAD_ESCAPE_IS_LITERAL: u32 = 1 << 1;
const JIT_COMPLETE: u32 = 1;
const NO_JIT: u32 = 1 << 13;
const SUBSTITUTE_GLOBAL: u32 = 1 << 8;
const SUBSTITUTE_UNSET_EMPTY: u32 = 1 << 10;
const SUBSTITUTE_OVERFLOW_LENGTH: u32 = 1 << 12;

const INFO_ALL_OPTIONS: u32 = 0;
const INFO_CAPTURE_COUNT: u32 = 4;
const INFO_HAS_BACKSLASH_C: u32 = 23;

const ERROR_NO_MATCH: c_int = -1;
const ERROR_JIT_STACK_LIMIT: c_int = -46;
const ERROR_MATCH_LIMIT: c_int = -47;
const ERROR_NO_MEMORY: c_int = -48;

/// The offset of a group that took no part.
const UNSET: usize = usize::MAX;

// The signatures are those of `pcre2.h` for 8-bit code units. Each `c_void` is one of its opaque structs.
unsafe extern "C" {
    fn pcre2_compile_context_create_8(general_context: *mut c_void) -> *mut c_void;
    fn pcre2_compile_context_free_8(context: *mut c_void);
    fn pcre2_set_compile_extra_options_8(context: *mut c_void, options: u32) -> c_int;
    fn pcre2_compile_8(
        pattern: *const u8,
        length: usize,
        options: u32,
        error: *mut c_int,
        error_offset: *mut usize,
        context: *mut c_void,
    ) -> *mut c_void;
    fn pcre2_code_free_8(code: *mut c_void);
    fn pcre2_pattern_info_8(code: *const c_void, what: u32, answer: *mut c_void) -> c_int;
    fn pcre2_jit_compile_8(code: *mut c_void, options: u32) -> c_int;
    fn pcre2_match_data_create_8(pairs: u32, general_context: *mut c_void) -> *mut c_void;
    fn pcre2_match_data_free_8(data: *mut c_void);
    fn pcre2_get_ovector_pointer_8(data: *mut c_void) -> *mut usize;
    fn pcre2_match_8(
        code: *const c_void,
        subject: *const u8,
        length: usize,
        start: usize,
        options: u32,
        data: *mut c_void,
        context: *mut c_void,
    ) -> c_int;
    fn pcre2_substitute_8(
        code: *const c_void,
        subject: *const u8,
        length: usize,
        start: usize,
        options: u32,
        data: *mut c_void,
        context: *mut c_void,
        replacement: *const u8,
        replacement_length: usize,
        output: *mut u8,
        output_length: *mut usize,
    ) -> c_int;
    fn pcre2_get_error_message_8(error: c_int, buffer: *mut u8, length: usize) -> c_int;
}

/// A compiled pattern.
pub struct Code {
    code: NonNull<c_void>,
    /// Its groups, and the whole match.
    pairs: u32,
    jit: Once,
}

// SAFETY: PCRE2 ties no pattern to a thread.
unsafe impl Send for Code {}
// SAFETY: matching only reads a pattern. The JIT writes to it, but `Once` holds every match back until it is done.
unsafe impl Sync for Code {}

impl Code {
    /// `options` are PCRE2's. An unknown escape stands for its character.
    pub fn compile(pattern: &[u8], options: u32) -> Result<Self, Mistake> {
        let (mut error, mut offset): (c_int, usize) = (ERROR_NO_MEMORY, 0);
        // SAFETY: the context is used only if it was made, and the pattern is as long as is said. The result refers
        // to neither.
        let code = unsafe {
            let context = pcre2_compile_context_create_8(ptr::null_mut());
            if context.is_null() {
                return Err(Mistake { message: describe(error), offset });
            }
            pcre2_set_compile_extra_options_8(context, EXTRA_BAD_ESCAPE_IS_LITERAL);
            let code =
                pcre2_compile_8(start_of(pattern), pattern.len(), options, &mut error, &mut offset, context);
            pcre2_compile_context_free_8(context);
            code
        };
        let code = NonNull::new(code).ok_or_else(|| Mistake { message: describe(error), offset })?;
        let mut compiled = Self { code, pairs: 1, jit: Once::new() };
        compiled.pairs += compiled.info(INFO_CAPTURE_COUNT);
        // PCRE2 trusts itself to stay between characters in UTF mode, and would read past the subject.
        if compiled.info(INFO_ALL_OPTIONS) & UTF != 0 && compiled.info(INFO_HAS_BACKSLASH_C) != 0 {
            return Err(Mistake { message: "\\C cannot be used with (*UTF)".to_owned(), offset: 0 });
        }
        Ok(compiled)
    }

    /// Whether it matches. `group` is given the whole match and then each group, up to the first that took no part.
    pub fn find(&self, subject: &[u8], group: &mut dyn FnMut(Range<usize>)) -> Result<bool, String> {
        let data = MatchData::take(self.pairs)?;
        let status = self.with_fallback(|options| {
            // SAFETY: the pattern and the match data are alive, and the subject is as long as is said.
            unsafe {
                let (code, data) = (self.code.as_ptr(), data.data.as_ptr());
                pcre2_match_8(code, start_of(subject), subject.len(), 0, options, data, ptr::null_mut())
            }
        });
        if let Ok(pairs) = usize::try_from(status) {
            // SAFETY: the match has filled so many pairs, and nothing else has the match data.
            let offsets =
                unsafe { slice::from_raw_parts(pcre2_get_ovector_pointer_8(data.data.as_ptr()), 2 * pairs) };
            offsets
                .chunks_exact(2)
                .take_while(|pair| pair[0] != UNSET)
                .for_each(|pair| group(pair[0]..pair[1]));
        }
        data.put_back();
        match status {
            ERROR_NO_MATCH => Ok(false),
            0.. => Ok(true),
            error => Err(describe(error)),
        }
    }

    /// Replaces the first match, or all of them. The replacement may name groups with `$`.
    pub fn replace(&self, subject: &[u8], replacement: &[u8], all: bool) -> Result<Vec<u8>, String> {
        let data = MatchData::take(self.pairs)?;
        let always =
            SUBSTITUTE_OVERFLOW_LENGTH | SUBSTITUTE_UNSET_EMPTY | if all { SUBSTITUTE_GLOBAL } else { 0 };
        let mut output: Vec<u8> = Vec::new();
        let mut length = subject.len() + subject.len() / 2 + replacement.len() + 32;
        let status = loop {
            output.try_reserve_exact(length).map_err(|_| describe(ERROR_NO_MEMORY))?;
            let status = self.with_fallback(|options| {
                length = output.capacity();
                // SAFETY: the pattern and the match data are alive, and each buffer is as long as is said.
                unsafe {
                    pcre2_substitute_8(
                        self.code.as_ptr(),
                        start_of(subject),
                        subject.len(),
                        0,
                        always | options,
                        data.data.as_ptr(),
                        ptr::null_mut(),
                        start_of(replacement),
                        replacement.len(),
                        output.as_mut_ptr(),
                        &mut length,
                    )
                }
            });
            // If the output did not fit, the length is what it needs. Any other failure leaves it unset.
            if status != ERROR_NO_MEMORY || length == UNSET || length <= output.capacity() {
                break status;
            }
        };
        data.put_back();
        if status < 0 {
            return Err(describe(status));
        }
        // SAFETY: on success the length is that of what was written, which is within the capacity.
        unsafe { output.set_len(length) };
        Ok(output)
    }

    /// Runs `attempt` with machine code, and again without if that meets a limit: its stack is small, whereas
    /// PCRE2's interpreter backtracks on the heap.
    fn with_fallback(&self, mut attempt: impl FnMut(u32) -> c_int) -> c_int {
        self.jit.call_once(|| {
            // SAFETY: no match has begun, on any thread. If the JIT fails, the pattern is interpreted.
            unsafe { pcre2_jit_compile_8(self.code.as_ptr(), JIT_COMPLETE) };
        });
        match attempt(0) {
            ERROR_JIT_STACK_LIMIT | ERROR_MATCH_LIMIT => attempt(NO_JIT),
            status => status,
        }
    }

    fn info(&self, what: u32) -> u32 {
        let mut answer: u32 = 0;
        // SAFETY: the pattern is alive, and each `INFO_` above asks for a `uint32_t`.
        unsafe { pcre2_pattern_info_8(self.code.as_ptr(), what, (&raw mut answer).cast()) };
        answer
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: this is the pattern's one owner.
        unsafe { pcre2_code_free_8(self.code.as_ptr()) }
    }
}

/// Where a match writes its offsets, and the interpreter its backtracking.
struct MatchData {
    data: NonNull<c_void>,
    pairs: u32,
}

thread_local! {
    static SPARE: Cell<Option<MatchData>> = const { Cell::new(None) };
}

impl MatchData {
    /// The thread's own, unless that is too small or in use.
    fn take(pairs: u32) -> Result<Self, String> {
        if let Some(spare) = SPARE.try_with(Cell::take).ok().flatten().filter(|spare| spare.pairs >= pairs) {
            return Ok(spare);
        }
        // SAFETY: a null context asks for the C library's allocator.
        let data = unsafe { pcre2_match_data_create_8(pairs, ptr::null_mut()) };
        NonNull::new(data).map(|data| Self { data, pairs }).ok_or_else(|| describe(ERROR_NO_MEMORY))
    }

    fn put_back(self) {
        // A thread that is ending has no more use for it.
        let _ = SPARE.try_with(|spare| spare.set(Some(self)));
    }
}

impl Drop for MatchData {
    fn drop(&mut self) {
        // SAFETY: this is its one owner, and freeing it reads neither the last pattern nor the last subject.
        unsafe { pcre2_match_data_free_8(self.data.as_ptr()) }
    }
}

/// An empty slice may point anywhere, and the JIT's vector instructions read the block around a subject's start.
fn start_of(bytes: &[u8]) -> *const u8 {
    if bytes.is_empty() { c"".as_ptr().cast() } else { bytes.as_ptr() }
}

#[cold]
fn describe(error: c_int) -> String {
    let mut buffer = [0; 256];
    // SAFETY: the buffer is as long as is said.
    let length = unsafe { pcre2_get_error_message_8(error, buffer.as_mut_ptr(), buffer.len()) };
    match usize::try_from(length).ok().and_then(|length| buffer.get(..length)) {
        Some(message) => String::from_utf8_lossy(message).into_owned(),
        None => format!("PCRE2's error {error}"),
    }
}
