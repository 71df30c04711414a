//! The slides on a terminal's whole screen, turned by keys.

use std::io::{self, Write};

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, execute, queue};
use proust_views::{Line, Walk};

/// Shows the slides until the user leaves, in at most `widest` columns.
pub fn present(walk: &Walk, mut terms: bool, widest: Option<usize>) -> io::Result<()> {
    let _screen = Screen::take()?;
    let (mut index, mut scroll, last) = (0_usize, 0_usize, walk.count() - 1);
    loop {
        let size = terminal::size().ok().filter(|&(columns, rows)| columns > 0 && rows > 0);
        let (columns, rows) = size.unwrap_or((80, 24));
        let width = usize::from(columns).min(widest.unwrap_or(usize::MAX));
        let room = usize::from(rows).saturating_sub(2);
        let mut lines = walk.body(index, terms, width);
        lines.pop();
        let furthest = lines.len().saturating_sub(room);
        scroll = scroll.min(furthest);
        lines.drain(..scroll);
        lines.resize(room, Line::default());
        lines.insert(0, walk.heading(index, width));
        lines.push(keys(terms, scroll > 0, scroll < furthest, width));
        draw(&lines)?;

        let Event::Key(key) = event::read()? else { continue };
        let shown = index;
        match key.code {
            _ if key.kind == KeyEventKind::Release => {}
            KeyCode::Char('c' | 'd') if key.modifiers == KeyModifiers::CONTROL => return Ok(()),
            KeyCode::Char('q') | KeyCode::Esc => return Ok(()),
            KeyCode::Right
            | KeyCode::PageDown
            | KeyCode::Enter
            | KeyCode::Char(' ' | 'n' | 'l') => {
                index = last.min(index + 1);
            }
            KeyCode::Left | KeyCode::PageUp | KeyCode::Backspace | KeyCode::Char('p' | 'h') => {
                index = index.saturating_sub(1);
            }
            KeyCode::Home | KeyCode::Char('g') => index = 0,
            KeyCode::End | KeyCode::Char('G') => index = last,
            KeyCode::Down | KeyCode::Char('j') => scroll += room.div_ceil(4),
            KeyCode::Up | KeyCode::Char('k') => scroll = scroll.saturating_sub(room.div_ceil(4)),
            KeyCode::Char('t') => terms = !terms,
            _ => {}
        }
        if index != shown {
            scroll = 0;
        }
    }
}

fn keys(terms: bool, has_above: bool, has_below: bool, width: usize) -> Line {
    let more = match (has_above, has_below) {
        (false, false) => "",
        (false, true) => "↓ more   ",
        (true, false) => "↑ more   ",
        (true, true) => "↑↓ more   ",
    };
    let other = if terms { "formulas" } else { "terms" };
    Walk::footer(more, &format!("← back   → next   t {other}   q quit"), width)
}

fn draw(lines: &[Line]) -> io::Result<()> {
    let is_plain = anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never;
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout());
    for (row, line) in (0..).zip(lines) {
        queue!(out, cursor::MoveTo(0, row), Clear(ClearType::CurrentLine))?;
        out.write_all(if is_plain { line.plain() } else { line.ansi() }.as_bytes())?;
    }
    out.flush()
}

/// The terminal's other screen, with keys read as they are pressed. Dropping it puts all back.
struct Screen;

impl Screen {
    fn take() -> io::Result<Screen> {
        terminal::enable_raw_mode()?;
        let screen = Screen;
        let mut out = io::stdout();
        execute!(out, terminal::EnterAlternateScreen, terminal::DisableLineWrap, cursor::Hide)?;
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // These fail only if the terminal has gone.
        let mut out = io::stdout();
        execute!(out, cursor::Show, terminal::EnableLineWrap, terminal::LeaveAlternateScreen).ok();
        terminal::disable_raw_mode().ok();
    }
}
