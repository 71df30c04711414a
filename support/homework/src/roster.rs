//! An LMS's own table of a class, with the marks filled in: Canvas's gradebook export, or Moodle's
//! grading worksheet. Every other cell goes back as it came.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use csv::ByteRecord;

use crate::delivery::Delivery;
use crate::lms::Lms;
use crate::report::Sheet;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub struct Roster {
    lms: Lms,
    has_byte_order_mark: bool,
    separator: u8,
    /// The headings, and then each row.
    records: Vec<ByteRecord>,
    students: Vec<Student>,
    /// The column for the marks.
    column: usize,
    /// The assignment's full marks, as the table writes them.
    maximum: String,
}

struct Student {
    row: usize,
    id: String,
    /// Empty in anonymous marking.
    name: String,
    /// What else a folder of theirs might be called: a login, a number or an address.
    aliases: Vec<String>,
}

impl Roster {
    /// Reads `file`, and finds the column for marks out of `possible`, unless it is `named`.
    pub fn read(file: &Path, named: Option<&str>, possible: u32) -> Result<Roster> {
        let bytes =
            std::fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        Roster::parse(&bytes, named, possible).with_context(|| format!("in {}", file.display()))
    }

    fn parse(bytes: &[u8], named: Option<&str>, possible: u32) -> Result<Roster> {
        ensure!(
            !bytes.contains(&0),
            "this is not a CSV file in UTF-8; download it again, and do not convert it"
        );
        let text = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        let separator = text.iter().copied().find(|it| b",;\t".contains(it)).unwrap_or(b',');
        let mut reader = csv::ReaderBuilder::new();
        let reader =
            reader.has_headers(false).flexible(true).delimiter(separator).from_reader(text);
        let records: Vec<_> = reader.into_byte_records().collect::<Result<_, _>>()?;
        let table = Table(records.iter().map(|it| it.iter().map(cell).collect()).collect());
        let (lms, students, column, maximum) = match table.canvas_students() {
            Some(students) => {
                let (column, maximum) = table.canvas_column(&students, named, possible)?;
                (Lms::Canvas, students, column, maximum)
            }
            None => {
                let students = table.moodle_students().context(
                    "this is neither Canvas's gradebook (Grades, Export) nor Moodle's grading worksheet \
                     (the assignment's submissions, Download grading worksheet)",
                )?;
                let column = table.column(named.unwrap_or("Grade"), 1)?;
                let maximum = table.get(students[0].row, column + 1).to_owned();
                ensure!(
                    number(&maximum).is_some(),
                    "the column after `{}` is no maximum grade; \
                    give the assignment the grade type Point",
                    table.get(0, column)
                );
                (Lms::Moodle, students, column, maximum)
            }
        };
        let has_byte_order_mark = text.len() < bytes.len();
        Ok(Roster { lms, has_byte_order_mark, separator, records, students, column, maximum })
    }

    /// Where the marks go, and how they are scaled.
    pub fn plan(&self, possible: u32) -> String {
        let heading = cell(&self.records[0][self.column]);
        match self.scale(possible) {
            None => format!(
                "The marks go into `{heading}`. The roster gives it no maximum, so they stay out of {possible}."
            ),
            Some(1.0) => format!("The marks go into `{heading}`."),
            Some(_) => format!(
                "The marks go into `{heading}`, scaled from {possible} points to its {}.",
                self.maximum
            ),
        }
    }

    fn scale(&self, possible: u32) -> Option<f64> {
        number(&self.maximum).filter(|it| *it > 0.0).map(|it| it / f64::from(possible))
    }

    /// Whether `delivery` is the work of `student`.
    fn owns(&self, student: &Student, delivery: &Delivery) -> bool {
        let is_alias = |name: &str| student.aliases.iter().any(|it| it.eq_ignore_ascii_case(name));
        match delivery.label() {
            Some(label) if label.lms != self.lms => is_alias(&delivery.name),
            // Moodle numbers a group's folder as it does a student's, so the name must fit too.
            Some(label) if self.lms == Lms::Moodle => {
                label.id == student.id && letters(&label.student).contains(&letters(&student.name))
            }
            Some(label) => label.id == student.id,
            None => is_alias(&delivery.name),
        }
    }

    /// The table with the marks of these `sheets`, which are those of the first `deliveries`, and a line
    /// on each student who gets none.
    pub fn fill(
        &self,
        deliveries: &[Delivery],
        sheets: &[Sheet],
    ) -> Result<(Vec<u8>, Vec<String>)> {
        let (mut records, mut remarks) = (self.records.clone(), Vec::new());
        let owners = |delivery| self.students.iter().filter(|it| self.owns(it, delivery)).count();
        for student in &self.students {
            let theirs: Vec<_> =
                deliveries.iter().zip(sheets).filter(|it| self.owns(student, it.0)).collect();
            let record = &mut records[student.row];
            let old = record.get(self.column).map(cell).unwrap_or_default();
            let why = match theirs[..] {
                [] => "in the roster, but not in the download",
                [(_, sheet)] if sheet.error.is_some() => "grading failed",
                [_] if old.eq_ignore_ascii_case("EX") => "excused",
                [(delivery, sheet)] if owners(delivery) == 1 => {
                    let mut cells: Vec<_> = record.iter().map(<[u8]>::to_vec).collect();
                    cells.resize(cells.len().max(self.column + 1), Vec::new());
                    cells[self.column] = self.mark(sheet).into();
                    *record = cells.into();
                    continue;
                }
                [_] => "shares a name with another student",
                _ => "has several submissions",
            };
            let kept =
                if old.is_empty() { String::new() } else { format!("; the cell keeps its {old}") };
            remarks.push(format!(
                "{}: {why}{kept}",
                format!("{} ({})", student.name, student.id).trim()
            ));
        }
        for delivery in deliveries.iter().filter(|it| owners(it) == 0) {
            let why = match delivery.label().is_some_and(|it| it.is_anonymous()) {
                true => {
                    "anonymous, and Canvas imports no marks while it is; enter this one in SpeedGrader"
                }
                false => "in the download, but not in the roster",
            };
            remarks.push(format!("{}: {why}", delivery.name));
        }
        let start = if self.has_byte_order_mark { BYTE_ORDER_MARK.to_vec() } else { Vec::new() };
        let mut table =
            csv::WriterBuilder::new().flexible(true).delimiter(self.separator).from_writer(start);
        records.iter().try_for_each(|record| table.write_byte_record(record))?;
        Ok((table.into_inner()?, remarks))
    }

    /// To two places at most, with the table's own decimal sign.
    fn mark(&self, sheet: &Sheet) -> String {
        let scale = self.scale(sheet.possible()).unwrap_or(1.0);
        let mark = (f64::from(sheet.points()) * scale * 100.0).round() / 100.0;
        let has_comma = self.maximum.rfind(',') > self.maximum.rfind('.');
        mark.to_string().replace('.', if has_comma { "," } else { "." })
    }
}

/// The cells as text, by row.
struct Table(Vec<Vec<String>>);

impl Table {
    fn get(&self, row: usize, column: usize) -> &str {
        self.0.get(row).and_then(|it| it.get(column)).map_or("", String::as_str)
    }

    fn heading(&self, text: &str) -> Option<usize> {
        self.0.first()?.iter().position(|it| it == text)
    }

    /// Canvas starts with the name in one or two columns, then `ID`, other ids, and `Section`.
    fn canvas_students(&self) -> Option<Vec<Student>> {
        let (id, section) =
            (self.heading("ID").filter(|it| (1..=2).contains(it))?, self.heading("Section")?);
        let student = |row| Student {
            row,
            id: self.get(row, id).into(),
            name: (0..id).map(|it| self.get(row, it)).collect::<Vec<_>>().join(", "),
            aliases: aliases((0..section).map(|it| self.get(row, it))),
        };
        Some((1..self.0.len()).map(student).filter(|it| !it.id.is_empty()).collect())
    }

    /// An assignment's heading ends in its number, as `Stage 1 (4711)` does. Among several, one that is
    /// unmarked and has just the `possible` points needs no naming.
    fn canvas_column(
        &self,
        students: &[Student],
        named: Option<&str>,
        possible: u32,
    ) -> Result<(usize, String)> {
        let points = (1..self.0.len()).find(|row| self.get(*row, 0) == "Points Possible");
        let maximum = |column| points.map_or("", |row| self.get(row, column));
        let all: Vec<_> =
            (0..self.0[0].len()).filter(|it| assignment(self.get(0, *it)).is_some()).collect();
        let is_unmarked =
            |column| students.iter().all(|it| number(self.get(it.row, column)).is_none());
        let fits =
            |it: &&usize| number(maximum(**it)) == Some(possible.into()) && is_unmarked(**it);
        let column = match (named, &all[..], &Vec::from_iter(all.iter().filter(fits))[..]) {
            (Some(name), ..) => self.column(name, self.heading("Section").unwrap_or(0) + 1)?,
            (None, [], _) => {
                bail!("there is no assignment; publish it in Canvas, and export again")
            }
            (None, [only], _) | (None, _, &[only]) => *only,
            _ => bail!("say which assignment this is, with --column and one of:{}", self.list(all)),
        };
        ensure!(
            !maximum(column).contains("read only"),
            "Canvas works out `{}` itself; name an assignment",
            self.get(0, column)
        );
        Ok((column, maximum(column).into()))
    }

    /// Moodle starts with `Participant 12`, in the teacher's language, and then the name unless that is
    /// hidden.
    fn moodle_students(&self) -> Option<Vec<Student>> {
        let is_anonymous = self.get(0, 0) == "Identifier" && self.heading("Full name").is_none();
        let student = |row| {
            let word = self.get(row, 0).trim_end_matches(|c: char| c.is_ascii_digit());
            let id = &self.get(row, 0)[word.len()..];
            let (name, cells) = if is_anonymous { ("", 0..0) } else { (self.get(row, 1), 1..3) };
            let aliases = aliases(cells.map(|it| self.get(row, it)));
            (!word.is_empty() && !id.is_empty()).then(|| Student {
                row,
                id: id.into(),
                name: name.into(),
                aliases,
            })
        };
        let rows = (1..self.0.len()).filter(|row| !self.get(*row, 0).is_empty());
        rows.map(student).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
    }

    /// The one column, from the `first` on, with this heading, title or number.
    fn column(&self, name: &str, first: usize) -> Result<usize> {
        let (all, name) = (first..self.0[0].len(), name.trim().to_lowercase());
        let is_it = |column: &usize| {
            let heading = self.get(0, *column).to_lowercase();
            heading == name
                || assignment(&heading).is_some_and(|(title, id)| title == name || id == name)
        };
        match Vec::from_iter(all.clone().filter(is_it))[..] {
            [only] => Ok(only),
            _ => bail!("no one column is called `{name}`; give --column one of:{}", self.list(all)),
        }
    }

    fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns.into_iter().map(|it| format!("\n  {}", self.get(0, it))).collect()
    }
}

fn cell(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim().replace(char::is_control, " ")
}

/// The title and number in the heading of a Canvas assignment.
fn assignment(heading: &str) -> Option<(&str, &str)> {
    heading.strip_suffix(')')?.rsplit_once(" (").filter(|(_, id)| id.parse::<u64>().is_ok())
}

/// A number with either decimal sign. The last sign is the decimal one.
fn number(text: &str) -> Option<f64> {
    let (whole, part) = text.rsplit_once(['.', ',']).unwrap_or((text, "0"));
    format!("{}.{part}", whole.replace(['.', ',', ' '], ""))
        .parse()
        .ok()
        .filter(|_| !whole.is_empty())
}

/// These cells, and of an address also what is before the `@`.
fn aliases<'t>(cells: impl Iterator<Item = &'t str>) -> Vec<String> {
    let all = cells.flat_map(|it| [it, it.split('@').next().unwrap_or(it)]);
    all.filter(|it| !it.is_empty()).map(String::from).collect()
}

/// The part of a name that survives in a file's name, however the zip file encodes it.
fn letters(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use proust_runner::verdict::Status;

    use super::*;
    use crate::course::Course;

    const CANVAS: &str =
        "\u{feff}Student,ID,SIS User ID,SIS Login ID,Section,Quiz (11),Stage 1 (12),Final Score
,,,,,,Manual Posting,
    Points Possible,,,,,10.00,21.00,(read only)
\"One, Student\",1111,s1,one@example.edu,A,9.00,,90
\"Two, Student\",2222,s2,two@example.edu,A,8.00,,80
\"Three, Student\",3333,s3,three@example.edu,A,7.00,EX,70
";

    const MOODLE: &str =
        "Identifier,Full name,Email address,Status,Grade,Maximum grade,Last modified (grade)
Participant 7,Zoë One,one@example.edu,Submitted,,100.00,-
Participant 8,Student Two,two@example.edu,No submission,,100.00,-
";

    /// The table and remarks after these deliveries, each of which has the 8 points for stage 1's code.
    fn filled(roster: &str, column: Option<&str>, names: &[&str]) -> Result<(String, Vec<String>)> {
        let course = Course::find().unwrap();
        let exercises: Vec<_> =
            course.catalogue.exercises.iter().filter(|it| it.stage == 1).collect();
        let deliveries: Vec<_> = names.iter().map(|it| Delivery::at(Path::new(it))).collect();
        let sheets = names.iter().map(|name| {
            let mut sheet = Sheet::new(name, &exercises, Instant::now());
            sheet
                .results
                .iter_mut()
                .filter(|it| it.0.is_code())
                .for_each(|it| it.1 = Status::Passed.into());
            sheet.error = name.contains("broken").then(String::new);
            sheet
        });
        let roster = Roster::parse(roster.as_bytes(), column, 21)?;
        let (table, remarks) = roster.fill(&deliveries, &sheets.collect::<Vec<_>>())?;
        Ok((String::from_utf8(table).unwrap(), remarks))
    }

    #[test]
    fn canvas_gets_one_column_and_every_other_cell_back() {
        let names = [
            "one_1111_5001_a.zip",
            "three_3333_5002_a.zip",
            "x_4444_5003_a.zip",
            "anon_Ab3xQ_5004_a.zip",
        ];
        let (table, remarks) = filled(CANVAS, None, &names).unwrap();
        assert_eq!(table, CANVAS.replace("9.00,,", "9.00,8,"));
        assert_eq!(
            remarks[..3],
            [
                "Two, Student (2222): in the roster, but not in the download",
                "Three, Student (3333): excused; the cell keeps its EX",
                "x_4444_5003_a: in the download, but not in the roster",
            ]
        );
        assert!(remarks[3].contains("SpeedGrader"));
    }

    #[test]
    fn a_column_is_guessed_only_if_no_other_could_be_meant() {
        let one = ["one_1111_5001_a.zip"];
        for unclear in [CANVAS.replace("21.00", "20.00"), CANVAS.replace("8.00,,", "8.00,3,")] {
            let error = filled(&unclear, None, &one).unwrap_err().to_string();
            assert!(
                error.ends_with("--column and one of:\n  Quiz (11)\n  Stage 1 (12)"),
                "{error}"
            );
        }
        for name in ["Quiz (11)", "quiz", "11"] {
            assert_eq!(filled(CANVAS, Some(name), &one).unwrap().0, CANVAS.replace("9.00", "3.81"));
        }
        for name in ["Final Score", "ID", "Stage"] {
            assert!(filled(CANVAS, Some(name), &one).is_err(), "{name}");
        }
    }

    #[test]
    fn marks_that_cannot_be_scaled_are_announced() {
        for roster in [CANVAS.replace("Points Possible", ""), CANVAS.replace("21.00", "n/a")] {
            let plan = Roster::parse(roster.as_bytes(), Some("12"), 21).unwrap().plan(21);
            assert!(plan.ends_with("no maximum, so they stay out of 21."), "{plan}");
        }
    }

    #[test]
    fn moodle_gets_marks_scaled_to_its_maximum() {
        let one = ["Zoë One_7_assignsubmission_file"];
        assert_eq!(
            filled(MOODLE, None, &one).unwrap().0,
            MOODLE.replace("Submitted,,", "Submitted,38.1,")
        );
        let german =
            "ID;Name;Status;Bewertung;Bestwertung\nTeilnehmer/in7;Zoë One;Abgegeben;;100,00\n";
        assert!(filled(german, None, &one).unwrap_err().to_string().contains("\n  Bewertung"));
        assert_eq!(
            filled(german, Some("Bewertung"), &one).unwrap().0,
            german.replace(";;", ";38,1;")
        );
        let blind = "Identifier,Status,Grade,Maximum grade\nParticipant 7,Submitted,,21.00\n";
        let (table, _) = filled(blind, None, &["Participant_7_assignsubmission_file"]).unwrap();
        assert_eq!(table, blind.replace(",,", ",8,"));
    }

    #[test]
    fn a_mark_goes_to_nobody_unless_it_is_clear_whose_it_is() {
        for names in [
            &["Group A_7_assignsubmission_file"][..],
            &["one_7_5001_a.zip"],
            &["Zoë One_7_assignsubmission_file_broken.zip"],
            &["one.zip", "Zoë One"],
        ] {
            assert_eq!(filled(MOODLE, None, names).unwrap().0, MOODLE, "{names:?}");
        }
        let twins = MOODLE.replace("Student Two", "Zoë One");
        assert_eq!(filled(&twins, None, &["Zoë One"]).unwrap().0, twins);
        assert_eq!(
            filled(CANVAS, None, &["two.zip"]).unwrap().0,
            CANVAS.replace("8.00,,", "8.00,8,")
        );
    }

    #[test]
    fn any_other_file_is_refused() {
        let scale = MOODLE.replace("100.00", "\"Fail\nPass\"");
        for text in ["", "a,b\n1,2\n", "submission,total\n", "S\0t\0", &scale] {
            assert!(filled(text, None, &[]).is_err(), "{text}");
        }
    }
}
