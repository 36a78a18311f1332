//! Errors and warnings with their place, for a terminal.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::notation::{Diagnostic, Severity, escaped, line_and_column};

/// `origin` names the file.
pub fn render(found: &Diagnostic, text: &str, origin: &str, coloured: bool) -> String {
    let level = match found.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    let (origin, message, help) = (escaped(origin), escaped(&found.message), escaped(&found.help));
    let Some(span) = found.span.clone().filter(|_| found.severity != Severity::Note) else {
        let title = format!("{origin}: {message}{}{help}", if help.is_empty() { "" } else { "; " });
        return renderer.render(&[Group::with_title(level.primary_title(title))]);
    };
    // Only the neighbourhood is shown, since a line may be megabytes long.
    let (line, column) = line_and_column(text, span.start);
    let shown = |part: &str| escaped(&part.replace('\t', " ")).into_owned();
    let before: String = text[..span.start]
        .chars()
        .rev()
        .take_while(|&next| next != '\n')
        .take(60)
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .collect();
    let rest: String = text[span.start..].chars().take_while(|&next| next != '\n').take(80).collect();
    let (marked, after) = rest.split_at(span.len().min(rest.len()));
    let (before, marked) = (shown(&before), shown(marked));
    let snippet = Snippet::source(format!("{before}{marked}{}", shown(after)))
        .line_start(line)
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));
    let group = level.primary_title(format!("{origin}:{line}:{column}: {message}")).element(snippet);
    renderer.render(&[group.elements((!help.is_empty()).then(|| Level::HELP.message(help)))])
}
