//! The peak memory of a benchmark. Only Linux tells.

pub fn print_peak() {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        eprintln!("Peak memory of the whole run: {}", peak.trim());
    }
}
