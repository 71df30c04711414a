//! How a class fared on each exercise.

use proust_runner::verdict::Status;

use crate::report::Sheet;

/// A table of how many passed each exercise, failed it, or left it untouched. A sheet on which
/// grading failed is left out.
pub fn table(sheets: &[Sheet]) -> Vec<String> {
    let sheets: Vec<_> = sheets.iter().filter(|it| it.error.is_none()).collect();
    let Some(first) = sheets.first() else { return Vec::new() };
    let mut lines = vec![format!("{:<30} pass rate  passed  failed  untouched", "Exercise")];
    for (index, (exercise, _)) in first.results.iter().enumerate() {
        let (mut passed, mut failed, mut untouched) = (0, 0, 0);
        for sheet in &sheets {
            match sheet.results[index].1.status {
                Status::Passed => passed += 1,
                Status::NotStarted | Status::Missing => untouched += 1,
                _ => failed += 1,
            }
        }
        let rate = (200 * passed + sheets.len()) / (2 * sheets.len());
        lines.push(format!(
            "{:<30} {rate:>8}% {passed:>7} {failed:>7} {untouched:>10}",
            exercise.id
        ));
    }
    lines
}
