//! Short strings, which need no heap.

/// The most bytes that a string holds without a pointer.
pub const INLINE: usize = 14;

/// Bytes padded with zeros, then its length.
#[derive(Clone, Copy)]
pub struct Inline([u8; INLINE + 1]);

impl Inline {
    #[inline(always)]
    pub const fn new(bytes: &[u8]) -> Self {
        Self::from_bits(pack(bytes), bytes.len())
    }

    #[cfg(any(feature = "riff", feature = "compiler"))]
    #[inline(always)]
    pub fn try_new(bytes: &[u8]) -> Option<Self> {
        (bytes.len() <= INLINE).then(|| Self::new(bytes))
    }

    /// The text is worked on as one integer, which spares calls of `memcpy` for a few bytes.
    #[inline(always)]
    pub const fn from_bits(bits: u128, len: usize) -> Self {
        let [bytes @ .., _] = (bits | (len as u128) << (8 * INLINE)).to_le_bytes();
        Self(bytes)
    }

    #[inline(always)]
    pub fn bits(&self) -> u128 {
        let (first, last) = self.words();
        u128::from(first) | u128::from(last << 8 >> 16) << 64
    }

    #[inline(always)]
    pub const fn len(&self) -> usize {
        // The mask changes nothing, and lets bounds checks go.
        (self.0[INLINE] & 15) as usize
    }

    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0[..self.len()]
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        str::from_utf8(self.as_bytes()).unwrap_or_default()
    }

    /// The caller has made sure that `bytes` fit.
    #[inline(always)]
    pub fn push(&mut self, bytes: &[u8]) {
        self.push_bits(pack(bytes), bytes.len());
    }

    #[inline(always)]
    pub fn push_bits(&mut self, bits: u128, len: usize) {
        *self = Self::from_bits(self.bits() | bits << (8 * self.len()), self.len() + len);
    }

    /// All fifteen bytes, in two words that overlap.
    #[inline(always)]
    pub fn words(&self) -> (u64, u64) {
        (first_word(&self.0), last_word(&self.0))
    }

    #[inline(always)]
    pub fn is_ascii(&self) -> bool {
        let (first, last) = self.words();
        (first | last) & 0x8080_8080_8080_8080 == 0
    }
}

/// Up to sixteen bytes as one integer, read in at most two pieces that may overlap.
#[inline(always)]
const fn pack(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from_le_bytes(*first) as u128 | (u64::from_le_bytes(*last) as u128) << (8 * (len - 8))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << (8 * (len - 4))) as u128
    } else if let [first, ..] = bytes {
        let (middle, last) = (len / 2, len - 1);
        (*first as u32 | (bytes[middle] as u32) << (8 * middle) | (bytes[last] as u32) << (8 * last)) as u128
    } else {
        0
    }
}

#[inline(always)]
pub fn first_word(bytes: &[u8]) -> u64 {
    bytes.first_chunk().map_or(0, |word| u64::from_le_bytes(*word))
}

#[inline(always)]
pub fn last_word(bytes: &[u8]) -> u64 {
    bytes.last_chunk().map_or(0, |word| u64::from_le_bytes(*word))
}
