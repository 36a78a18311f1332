use crate::model::{Budget, Outcome};
use crate::report::{Block, Document, Line, Look};

pub fn write(document: &Document, look: Look, budget: &Budget) -> Outcome<String> {
    let inline = |line: &Line| escape(&look.apply(line.clone()).plain());
    let row = |cells: &[Line]| format!("| {} |\n", cells.iter().map(inline).collect::<Vec<_>>().join(" | "));
    let mut parts = Vec::new();
    for block in &document.blocks {
        parts.push(match block {
            Block::Gap | Block::Picture(_) => continue,
            Block::Heading(line) => format!("### {}\n", inline(line)),
            Block::Text(line) => format!("{}\n", inline(line).trim()),
            Block::Table(table) => {
                let rows: Outcome<String> =
                    (0..table.rows).map(|index| budget.poll().map(|()| row(&table.row(index)))).collect();
                format!("{}|{}\n{}", row(&table.header), "---|".repeat(table.header.len()), rows?)
            }
            Block::Source(_) | Block::Tree(..) => {
                let body: String = super::text_lines(block, look)
                    .iter()
                    .map(|line| line.plain().trim_end().to_owned() + "\n")
                    .collect();
                let fence = "`".repeat(body.split(|other| other != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
                format!("{fence}text\n{body}{fence}\n")
            }
        });
    }
    Ok(parts.join("\n"))
}

fn escape(text: &str) -> String {
    let mut safe = String::new();
    // At the start of a line, these would begin a list or a rule.
    let marker = text
        .find(|other: char| !other.is_ascii_digit())
        .filter(|&at| text[at..].starts_with(if at == 0 { &['-', '+', '='][..] } else { &['.', ')'][..] }));
    for (at, character) in text.char_indices() {
        safe.extend(("\\`*_[]<>|$&#~".contains(character) || Some(at) == marker).then_some('\\'));
        safe.push(character);
    }
    safe
}
