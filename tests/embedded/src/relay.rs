//! A host that calls back into the script that called it.

pub fn relay(n: i64) -> Result<i64, ironloop_runtime::Error> {
    crate::relayed::count_down(n)
}
