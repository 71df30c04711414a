//! The names that an LMS gives to the files in a class's download.
//!
//! | LMS | name |
//! |---|---|
//! | Canvas | `name_[LATE_]USER_FILE_own.zip`, `name_[LATE_]USER_text.html`, or anonymously `[LATE_]anon_KEY_FILE_own.zip` |
//! | Moodle | `Name_PARTICIPANT_assignsubmission_PLUGIN`, a folder or the start of a file's name |
//! | Blackboard | `Assignment_user_attempt_TIME_own.zip`, and a receipt `Assignment_user_attempt_TIME.txt` |
//! | Brightspace | `USER-FOLDER - Name - TIME`, a folder or the start of a file's name |

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lms {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
}

/// What the name of an entry says of whose it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub lms: Lms,
    /// What the LMS knows the student by.
    pub id: String,
    /// The student's name as the LMS wrote it, if it did.
    pub student: String,
    /// The start of the name, by which the LMS knows a file that is sent back.
    pub stem: String,
    /// Whether the LMS made this entry: a receipt, or text that was typed in.
    pub is_text: bool,
    /// Whether no student is likely to have chosen such a name.
    pub is_sure: bool,
}

impl Label {
    pub fn of(name: &str) -> Option<Label> {
        // The others' marks may stand in the part that a Canvas user chose, but not before it.
        let all = [canvas(name), moodle(name), blackboard(name), brightspace(name)];
        let found = all.into_iter().flatten();
        found
            .min_by_key(|it| (it.lms == Lms::Canvas && !is_canvas_name(&it.student), it.stem.len()))
    }

    /// What all the entries of one student share.
    pub fn owner(&self) -> (Lms, String) {
        (self.lms, self.id.clone())
    }

    /// Whether Canvas has kept the student's identity back.
    pub fn is_anonymous(&self) -> bool {
        self.lms == Lms::Canvas && !is_number(&self.id)
    }

    fn new(lms: Lms, id: &str, student: &str, stem: &str, is_text: bool) -> Label {
        Label {
            lms,
            id: id.into(),
            student: student.into(),
            stem: stem.into(),
            is_text,
            is_sure: true,
        }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit())
}

/// Canvas writes a name in small letters, with no spaces or signs.
fn is_canvas_name(name: &str) -> bool {
    name.chars().all(|c| c == '_' || c.is_alphanumeric() && !c.is_uppercase())
}

/// As Canvas does, this takes the first numbers for the user's and the file's.
fn canvas(name: &str) -> Option<Label> {
    let parts: Vec<_> = name.split('_').collect();
    let (at, id) = match parts[..] {
        ["anon", key, ..] if !is_number(key) || key.len() == 5 => (1, format!("anon_{key}")),
        ["LATE", "anon", key, ..] => (2, format!("anon_{key}")),
        // Blackboard's name for a whole download.
        ["gradebook", ..] => return None,
        _ => {
            let at = 1 + parts.iter().skip(1).position(|it| is_number(it))?;
            (at, parts[at].to_owned())
        }
    };
    let (end, is_text) = match parts[at + 1..] {
        ["text.html" | "link.html"] => (at, true),
        [file, _, ..] if is_number(file) && !file.starts_with('0') => (at + 1, false),
        _ => return None,
    };
    let student: Vec<_> = parts[..at].iter().copied().filter(|it| *it != "LATE").collect();
    let label = Label::new(Lms::Canvas, &id, &student.join("_"), &parts[..=end].join("_"), is_text);
    Some(Label { is_sure: parts[at..=end].iter().all(|it| it.len() > 3), ..label })
}

fn moodle(name: &str) -> Option<Label> {
    let (owner, plugin) = name.split_once("_assignsubmission_")?;
    // The members of no group have no number.
    let (student, id) =
        owner.rsplit_once('_').filter(|it| is_number(it.1)).unwrap_or((owner, owner));
    let stem = format!("{owner}_assignsubmission_file");
    Some(Label::new(Lms::Moodle, id, student, &stem, !plugin.starts_with("file")))
}

fn blackboard(name: &str) -> Option<Label> {
    let (owner, rest) = name.split_once("_attempt_20")?;
    let is_receipt = !rest.contains('_') && rest.ends_with(".txt");
    // Both the assignment and the user may have a `_` in their names.
    let user = owner.rsplit('_').next()?;
    Some(Label::new(Lms::Blackboard, owner, user, owner, is_receipt))
}

fn brightspace(name: &str) -> Option<Label> {
    let (numbers, rest) = name.split_once(" - ")?;
    let (user, _) = numbers.split_once('-').filter(|it| is_number(it.0) && is_number(it.1))?;
    let student = rest.split_once("- ")?.0.trim_end();
    Some(Label::new(Lms::Brightspace, user, student, &format!("{numbers} - {student}"), false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lms_names_the_student() {
        use Lms::*;
        for (name, lms, id, stem, is_text) in [
            ("one_1234_56789_my_2026_1224_x.zip", Canvas, "1234", "one_1234_56789", false),
            ("one_b_LATE_1234_56789_x.rs", Canvas, "1234", "one_b_LATE_1234_56789", false),
            ("one_1234_text.html", Canvas, "1234", "one_1234", true),
            ("anon_Ab3xQ_56789_x.zip", Canvas, "anon_Ab3xQ", "anon_Ab3xQ_56789", false),
            ("LATE_anon_12345_56789_x.zip", Canvas, "anon_12345", "LATE_anon_12345_56789", false),
            ("A B_7_assignsubmission_file", Moodle, "7", "A B_7_assignsubmission_file", false),
            (
                "A B_7_assignsubmission_onlinetext_",
                Moodle,
                "7",
                "A B_7_assignsubmission_file",
                true,
            ),
            ("HW_1_a_b_attempt_2026-12-20-10-00-00.txt", Blackboard, "HW_1_a_b", "HW_1_a_b", true),
            (
                "HW_1_20261_attempt_2026-12-20-10-00-00_x.zip",
                Blackboard,
                "HW_1_20261",
                "HW_1_20261",
                false,
            ),
            ("12-34 - A B - Dec 20, 2026 1015 AM - x.zip", Brightspace, "12", "12-34 - A B", false),
            ("12-34 - A B- Dec 20, 2026 1015 AM", Brightspace, "12", "12-34 - A B", false),
        ] {
            let label = Label::of(name).expect(name);
            assert_eq!(
                (label.lms, &*label.id, &*label.stem, label.is_text),
                (lms, id, stem, is_text)
            );
        }
    }

    #[test]
    fn a_student_cannot_pass_for_another_by_the_name_of_a_file() {
        for (name, id) in [
            ("one_1234_56789_two_4321_98765_x.zip", "1234"),
            ("one_1234_56789_B_8_assignsubmission_file_x.zip", "1234"),
            ("one_1234_56789_b_attempt_2026-12-20-10-00-00_x.zip", "1234"),
            ("A B_7_assignsubmission_file_two_4321_98765_x.zip", "7"),
            ("a_7_assignsubmission_file_B_8_assignsubmission_file_x.zip", "7"),
            ("12-34 - A - Dec 20 - B_8_assignsubmission_file_x.zip", "12"),
        ] {
            assert_eq!(Label::of(name).unwrap().id, id, "{name}");
        }
    }

    #[test]
    fn other_names_are_nobodys() {
        for name in
            ["homework.zip", "gradebook_202627_4711_Stage201_2026-12-20.zip", "hw_2026_09_a"]
        {
            assert_eq!(Label::of(name), None, "{name}");
        }
        assert!(!Label::of("hw_1_2_final.zip").unwrap().is_sure);
    }
}
