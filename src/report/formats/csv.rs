use crate::model::{Budget, Outcome, limits};
use crate::report::{Block, Document, Line, Look};

pub fn write(document: &Document, look: Look, budget: &Budget) -> Outcome<String> {
    const IN_MEMORY: &str = "rows of one length are written to memory";
    let first =
        || document.blocks.iter().find_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    let table = document.data.as_ref().or_else(first).expect("the format suits the document");
    limits::output(table.rows * table.header.len(), "ask for less, or for JSON")?;
    // A spreadsheet would run a cell that starts like a formula.
    let cell = |line: Line| {
        let text = look.apply(line).plain();
        if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in
        table.has_header().then(|| table.header.clone()).into_iter().chain((0..table.rows).map(|row| table.row(row)))
    {
        budget.poll()?;
        writer.write_record(row.into_iter().map(cell)).expect(IN_MEMORY);
    }
    Ok(String::from_utf8_lossy(&writer.into_inner().expect(IN_MEMORY)).into_owned())
}
