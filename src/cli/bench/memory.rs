//! A process's resident memory in megabytes, where the system tells it.

fn status(process: u32, field: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(kilobytes.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

pub(super) fn resident() -> Option<f64> {
    status(std::process::id(), "VmRSS:")
}

pub(super) fn peak_of_process(id: u32) -> Option<f64> {
    status(id, "VmHWM:")
}

/// The result of `work`, and the most memory that it added.
pub(super) fn peak_of<T>(work: impl FnOnce() -> T) -> (T, Option<f64>) {
    let before = std::fs::write("/proc/self/clear_refs", "5").ok().and(resident());
    let result = work();
    (result, peak_of_process(std::process::id()).zip(before).map(|(peak, before)| peak - before))
}
