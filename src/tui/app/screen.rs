//! Draws the whole screen: the header, the page, the word line and the hints.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};

use super::{App, Question};
use crate::report::{Line, Look, Role};
use crate::tui::commands::{Command, Hint};
use crate::tui::layout::{PAGES, Part};
use crate::tui::widgets::{Frame, Painter, split_bottom, split_right, split_top};

const TOUR_ROWS: usize = 2;

impl App {
    /// Below the header, and above the tour, the word line and the hints.
    pub(super) fn body(&self) -> Rect {
        split_bottom(split_top(self.area, 1).1, 2 + if self.tour.is_some() { TOUR_ROWS } else { 0 }).0
    }

    pub(super) fn word_row(&self) -> Rect {
        split_top(split_bottom(self.area, 2).1, 1).0.inner(Margin::new(1, 0))
    }

    /// Where they do not fit, only the current page has its name.
    fn tabs(&self) -> Vec<Line> {
        let tab = |(page, name): (usize, &&str)| match self.area.width {
            _ if page == self.screen.page => Role::Current.text(format!(" {} {name} ", page + 1)),
            width @ 78.. => text![
                " ",
                Role::Accent.text((page + 1).to_string()),
                format!(" {name}"),
                if width >= 100 || page + 1 == self.screen.page { " " } else { "" }
            ],
            _ => Role::Accent.text(format!(" {} ", page + 1)),
        };
        PAGES.iter().enumerate().map(tab).collect()
    }

    pub(super) fn tab_at(&self, position: Position) -> Option<usize> {
        let tabs = self.tabs();
        let mut left = usize::from(self.area.width).saturating_sub(tabs.iter().map(Line::width).sum::<usize>() + 1);
        let is_on_them = position.y == 0 && usize::from(position.x) >= left;
        tabs.iter().position(|tab| {
            left += tab.width();
            is_on_them && usize::from(position.x) < left
        })
    }

    /// The file's name, or else the session's. A dot marks edits that the file lacks.
    fn name(&self) -> Line {
        let file_name =
            self.file.as_ref().and_then(|file| file.own.path.file_name()).map(|name| name.to_string_lossy());
        let edited = self
            .file
            .as_ref()
            .filter(|file| file.is_edited(self.editor.field.text()))
            .map(|_| Role::Warning.text(" •"));
        text![Role::Plain.name(file_name.as_deref().unwrap_or(&self.session_name)), edited]
    }

    fn name_fits_header(&self) -> bool {
        self.name().width() + Line::join(self.tabs(), "").width() + 14 <= self.area.width.into()
    }

    fn draw_header(&self, painter: &mut Painter) {
        let tabs = Line::join(self.tabs(), "");
        let (left, right) = split_right(split_top(self.area, 1).0.inner(Margin::new(1, 0)), tabs.width());
        let product = (left.width >= 8).then(|| Role::Accent.text("pushdown  "));
        painter.line(left, 0, text![product, self.name_fits_header().then(|| self.name())]);
        painter.line(right, 0, tabs);
    }

    fn draw_part(&mut self, painter: &mut Painter, part: Part, area: Rect) {
        let is_focused = self.screen.focus == part && self.overlay.is_none();
        let inner = painter.boxed(area, is_focused);
        let frame = match part {
            Part::Editor | Part::Word => {
                let lit = Some(self.screen.focus)
                    .filter(|focus| focus.is_pane() && !self.work.is_stale)
                    .and_then(|focus| self.panes[focus as usize].lit());
                let mut frame = self.editor.draw(painter, inner, is_focused, lit);
                frame.corner.extend((!self.name_fits_header()).then(|| self.name()));
                frame
            }
            _ if self.work.source.is_none() => {
                let next_step = if self.work.is_stale {
                    "Type a grammar such as S -> aSb | ab in the editor, or open a sample: Ctrl+O"
                } else {
                    "reading…"
                };
                painter.paragraph(inner, Role::Dim.text(next_step));
                Frame { title: Role::Strong.text(PAGES[part as usize + 1]), ..Frame::default() }
            }
            _ => {
                let pane = &mut self.panes[part as usize];
                let mut frame = pane.draw(painter, inner, &self.work);
                let (views, chosen) = (pane.views(), pane.place().view.as_str());
                let current = if views.contains(&chosen) || chosen == "practice" { chosen } else { views[0] };
                let all = Line::join(
                    views.iter().map(|&view| if view == current { Role::Marked } else { Role::Dim }.text(view)),
                    "  ",
                );
                frame.corner = Some(all)
                    .filter(|_| current != "practice")
                    .into_iter()
                    .chain([Role::Marked.text(current)])
                    .collect();
                if self.work.is_stale {
                    frame.footer = Role::Warning.text("stale: mend the text to update this");
                }
                frame
            }
        };
        painter.label(area, frame, is_focused);
    }

    /// As many of the most useful hints as fit, and always the way to all the others.
    fn hint_line(&self, room: usize) -> Line {
        const PALETTE: Hint = (&[Command::Palette], "commands");
        const HELP: Hint = (&[Command::Help], "help");
        let (own, more, always): (&[Hint], &[Hint], &[Hint]) = match (&self.overlay, self.screen.focus) {
            (Some((overlay, _)), _) => (overlay.hints(), &[], &[]),
            (None, Part::Editor) => (
                &[
                    (&[Command::Leave], "panes"),
                    (&[Command::Epsilon], "ε"),
                    (&[Command::Open], "open"),
                    (&[Command::Save], "save"),
                ],
                &[(&[Command::Undo], "undo"), (&[Command::Find], "find"), (&[Command::Quit], "quit")],
                &[PALETTE],
            ),
            (None, Part::Word) => (
                &[(&[Command::Enter], "done"), (&[Command::Epsilon], "ε"), (&[Command::NextFocus], "editor")],
                &[(&[Command::Quit], "quit")],
                &[PALETTE],
            ),
            (None, part) => {
                let more: &[Hint] = &[
                    (&[Command::NextFocus], "pane"),
                    (&[Command::Zoom], "zoom"),
                    (&[Command::Export], "export"),
                    PALETTE,
                    (&[Command::Quit], "quit"),
                ];
                (
                    self.panes[part as usize].hints(),
                    more,
                    &[(&[Command::Edit], "edit"), (&[Command::Word], "word"), HELP],
                )
            }
        };
        let look = self.work.look;
        let spelled = |&(commands, label): &Hint| {
            let keys =
                commands.iter().map(|&command| self.keymap.label(command, self.scope())).collect::<Option<Vec<_>>>()?;
            let are_arrows = keys.iter().all(|key| !key.is_ascii());
            // In ASCII, `<` and `>` are keys of their own.
            let keys = match keys.concat().as_str() {
                _ if !are_arrows => keys.join("/"),
                arrows if !look.ascii => arrows.into(),
                "←" => "Left".into(),
                "←→" => "Left/Right".into(),
                "↑↓" => "Up/Down".into(),
                _ => "Arrows".into(),
            };
            let label = if commands == [Command::Play] && self.playing.is_some() { "pause" } else { label };
            Some(look.apply(text![Role::Accent.text(keys), format!(" {label}")]))
        };
        let always: Vec<Line> = always.iter().filter_map(spelled).collect();
        let mut used: usize = always.iter().map(|hint| hint.width() + 2).sum();
        let fitting = own.iter().chain(more).filter_map(spelled).take_while(|hint| {
            used += hint.width() + 2;
            used <= room + 2
        });
        Line::join(fitting.collect::<Vec<_>>().into_iter().chain(always), "  ")
    }

    /// Returns what it leaves of the page.
    fn draw_message(&self, painter: &mut Painter) -> Rect {
        let failure = self.save_failure.as_ref().map(|cause| {
            Role::Bad.text(format!(
                "The session is not being saved: {cause}. Your work stays here; Ctrl+S writes the text to a file."
            ))
        });
        let changed =
            self.file.as_ref().filter(|file| file.is_outdated).map(|_| {
                Role::Warning.text("The file was changed outside, and you have edits here. Reload it: Ctrl+R")
            });
        let message = Line::join(
            [self.message.clone()].into_iter().filter(|message| !message.is_empty()).chain(failure).chain(changed),
            " ",
        );
        let body = self.body();
        if message.is_empty() {
            return body;
        }
        Rect { height: painter.footnote(body.inner(Margin::new(1, 0)), message).height, ..body }
    }

    /// Returns where the terminal's cursor is to be.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<(u16, u16)> {
        let mut painter = Painter { buffer, theme: self.theme, look: self.work.look, cursor: None };
        let (body, word_row) = (self.body(), self.word_row());
        self.draw_header(&mut painter);
        // A message takes its rows from the foot of the page, so that nothing above it moves.
        let above = self.draw_message(&mut painter);
        let areas = self.screen.areas(body, self.overlay.as_ref().is_some_and(|(overlay, _)| overlay.is_live()));
        for &(part, area) in &areas {
            self.draw_part(&mut painter, part, area.intersection(above));
        }
        if let Some(step) = self.tour_text() {
            painter.paragraph(
                split_top(split_bottom(self.area, 2 + TOUR_ROWS).1, TOUR_ROWS).0.inner(Margin::new(1, 0)),
                step,
            );
        }
        self.word.draw(&mut painter, word_row, &self.work, self.screen.focus == Part::Word && self.overlay.is_none());
        painter.line(split_bottom(self.area, 1).1.inner(Margin::new(1, 0)), 0, self.hint_line(word_row.width.into()));
        if let Some((overlay, question)) = &mut self.overlay {
            overlay.draw(
                &mut painter,
                body,
                areas.iter().find(|(part, _)| *part == Part::Editor).map(|&(_, area)| area),
                matches!(question, Question::Pane(..)),
            );
        }
        let cursor = painter.cursor;
        for cell in buffer.content.iter_mut().filter(|cell| self.work.look.ascii && !cell.symbol().is_ascii()) {
            cell.set_char(cell.symbol().chars().next().map_or(' ', Look::twin));
        }
        cursor
    }
}
