//! Roles to styles: named colours on the terminal's own background. Nothing is told by colour alone.

use ratatui::style::{Color, Modifier, Style};

use crate::report::Role;
use crate::session::ThemeName;

#[derive(Clone, Copy)]
pub struct Theme(pub ThemeName);

impl Theme {
    pub fn style(self, role: Role) -> Style {
        let (blue, red, warning) = match self.0 {
            ThemeName::Dark => (Color::Cyan, Color::LightRed, Color::Yellow),
            ThemeName::Light => (Color::Blue, Color::Red, Color::Magenta),
            ThemeName::Auto | ThemeName::Mono => (Color::LightBlue, Color::Red, Color::Magenta),
        };
        let (colour, modifier) = match role {
            Role::Plain => (Color::Reset, Modifier::empty()),
            Role::Dim => (Color::DarkGray, Modifier::empty()),
            Role::Strong => (Color::Reset, Modifier::BOLD),
            Role::Variable | Role::Outer => (blue, Modifier::empty()),
            Role::Terminal | Role::Good => (Color::Green, Modifier::empty()),
            Role::Inner => (Color::Green, Modifier::BOLD),
            Role::Stack => (Color::Magenta, Modifier::empty()),
            Role::Pumped => (Color::Magenta, Modifier::UNDERLINED),
            Role::Bad => (red, Modifier::empty()),
            Role::Warning => (warning, Modifier::BOLD),
            Role::Current => (Color::Reset, Modifier::REVERSED),
            Role::Marked => (Color::Reset, Modifier::BOLD | Modifier::UNDERLINED),
            Role::Accent => (blue, Modifier::BOLD),
        };
        match self.0 {
            ThemeName::Mono => {
                Style::new().add_modifier(if role == Role::Variable { Modifier::BOLD } else { modifier })
            }
            _ => Style::new().fg(colour).add_modifier(modifier),
        }
    }
}
