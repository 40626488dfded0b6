//! Recovery, in each of the three parsers.
