pub struct Launch {
    pub input: Option<crate::session::Input>,
    pub word: Option<String>,
    pub session: Option<String>,
    pub options: crate::notation::Options,
    pub theme: Option<crate::session::ThemeName>,
    pub ascii: bool,
    pub lambda: bool,
    pub no_mouse: bool,
}
pub fn run(_: Launch) -> anyhow::Result<()> {
    Ok(())
}
