//! The folder of sessions. A running copy holds a lock on its session, so that two never write one file.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use super::Session;
use crate::notation::file::cause;

#[derive(Clone)]
pub struct Store {
    /// `None` where the system names no home.
    folder: Option<PathBuf>,
}

pub struct Listed {
    pub name: String,
    pub path: PathBuf,
    pub changed: SystemTime,
}

impl Listed {
    /// The first line of the text that is no comment, or why the session cannot be read.
    pub fn beginning(&self) -> String {
        let first = |session: Session| {
            session
                .text
                .lines()
                .find(|line| !line.trim().is_empty() && !line.starts_with(['#', '%']))
                .unwrap_or("")
                .chars()
                .take(40)
                .collect()
        };
        Session::load(&self.path).map_or_else(|cause| format!("({cause})"), first)
    }

    pub fn age(&self) -> String {
        match self.changed.elapsed().map_or(0, |age| age.as_secs() / 60) {
            0 => "just now".into(),
            minutes @ ..120 => format!("{minutes} min ago"),
            minutes @ ..2880 => format!("{} hours ago", minutes / 60),
            minutes => format!("{} days ago", minutes / 1440),
        }
    }
}

/// The right to write one session.
pub struct Claim {
    pub name: String,
    store: Store,
    /// `None` while the folder cannot be written.
    lock: Option<File>,
    /// Whether the file that is there, if any, is known to be this session's own.
    owns_file: bool,
}

pub struct Opened {
    pub claim: Claim,
    /// `None` for a new session.
    pub session: Option<Session>,
    pub warning: Option<String>,
}

impl Store {
    pub fn of_user() -> Store {
        Store {
            folder: directories::ProjectDirs::from("", "", "pushdown")
                .map(|folders| folders.data_dir().join("sessions")),
        }
    }

    #[cfg(test)]
    pub fn at(folder: PathBuf) -> Store {
        Store { folder: Some(folder) }
    }

    pub fn check_name(name: &str) -> Result<(), String> {
        let is_fit = (1..=100).contains(&name.len())
            && !name.starts_with('.')
            && !name.contains(|sign: char| sign.is_control() || "/\\".contains(sign));
        is_fit
            .then_some(())
            .ok_or_else(|| "a session's name has 1 to 100 characters, no slash, and no dot at its start".into())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.clone().unwrap_or_default().join(format!("{name}.toml"))
    }

    fn exists(&self, name: &str) -> bool {
        self.folder.is_some() && self.path(name).exists()
    }

    /// The latest first.
    pub fn list(&self) -> Vec<Listed> {
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let listed = |entry: fs::DirEntry| {
            let name = entry
                .file_name()
                .to_str()?
                .strip_suffix(".toml")
                .filter(|name| Store::check_name(name).is_ok())?
                .to_owned();
            Some(Listed { name, changed: entry.metadata().ok()?.modified().ok()?, path: entry.path() })
        };
        let mut all: Vec<Listed> = entries.filter_map(listed).collect();
        all.sort_by(|one, other| other.changed.cmp(&one.changed).then(other.name.cmp(&one.name)));
        all
    }

    /// `Ok(None)` if another copy holds it.
    fn lock(&self, name: &str) -> io::Result<Option<File>> {
        let folder = self.folder.as_ref().ok_or_else(|| io::Error::other("there is no home folder"))?;
        fs::create_dir_all(folder)?;
        let lock = File::options().create(true).append(true).open(folder.join(format!(".{name}.lock")))?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => Ok(None),
            // Some network file systems have no locks. Saving without one is better than not saving.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(Some(lock)),
        }
    }

    fn claim(&self, name: &str) -> Option<Claim> {
        let lock = self.lock(name).map_or(Some(None), |lock| lock.map(Some))?;
        Some(Claim { name: name.into(), store: self.clone(), lock, owns_file: false })
    }

    /// The wish itself, then with -2, -3 and so on.
    fn names_like(wish: &str) -> impl Iterator<Item = String> + use<> {
        let wish: String = wish
            .trim_start_matches('.')
            .chars()
            .filter(|&sign| !sign.is_control() && !"/\\".contains(sign))
            .take(22)
            .collect();
        let wish = if wish.is_empty() { "untitled".into() } else { wish };
        (1..).map(move |number| if number == 1 { wish.clone() } else { format!("{wish}-{number}") })
    }

    /// A session that does not exist yet.
    pub fn create(&self, wish: &str) -> Claim {
        self.find(wish, |_| false).claim
    }

    /// The latest free session named after `wish` that `suits`, or else a new one.
    pub fn find(&self, wish: &str, suits: impl Fn(&Session) -> bool) -> Opened {
        let names: Vec<String> = Store::names_like(wish).take(200).collect();
        for Listed { name, path, .. } in self.list().into_iter().filter(|listed| names.contains(&listed.name)) {
            if let Some((claim, session)) =
                self.claim(&name).and_then(|claim| Some((claim, Session::load(&path).ok().filter(&suits)?)))
            {
                return Opened { claim: Claim { owns_file: true, ..claim }, session: Some(session), warning: None };
            }
        }
        let claim = Store::names_like(wish)
            .filter(|name| !self.exists(name))
            .find_map(|name| self.claim(&name).filter(|_| !self.exists(&name)));
        Opened { claim: claim.expect("there is no end of numbers"), session: None, warning: None }
    }

    /// A session that is in use is copied, and one that cannot be read is left alone.
    pub fn open(&self, name: &str) -> Opened {
        let claim = self.claim(name);
        match (claim, self.exists(name).then(|| Session::load(&self.path(name))).transpose()) {
            (Some(claim), Ok(session)) => {
                Opened { claim: Claim { owns_file: session.is_some(), ..claim }, session, warning: None }
            }
            (None, Ok(session)) => {
                let claim = self.create(name);
                Opened {
                    warning: Some(format!("Session {name} is open elsewhere, so this is a copy, {}.", claim.name)),
                    claim,
                    session,
                }
            }
            (_, Err(cause)) => {
                let warning =
                    format!("Session {name} is left untouched, as {cause}. Its file is {}", self.path(name).display());
                Opened { claim: self.create(name), session: None, warning: Some(warning) }
            }
        }
    }

    fn claim_existing(&self, name: &str) -> Result<Claim, String> {
        if Store::check_name(name).is_err() || !self.exists(name) {
            return Err(format!("there is no session {name}; `pushdown sessions` lists them"));
        }
        self.claim(name)
            .map(|claim| Claim { owns_file: true, ..claim })
            .ok_or_else(|| format!("session {name} is open in the explorer; close it there first"))
    }

    pub fn delete(&self, name: &str) -> Result<(), String> {
        let _claim = self.claim_existing(name)?;
        fs::remove_file(self.path(name)).map_err(|error| format!("cannot delete session {name}: {}", cause(&error)))
    }

    pub fn rename(&self, old: &str, new: &str) -> Result<(), String> {
        self.claim_existing(old)?.rename(new)
    }
}

impl Claim {
    pub fn rename(&mut self, name: &str) -> Result<(), String> {
        Store::check_name(name)?;
        let taken = || format!("there is a session {name} already; pick another name");
        let new = self.store.claim(name).filter(|_| !self.store.exists(name)).ok_or_else(taken)?;
        if self.owns_file {
            fs::rename(self.store.path(&self.name), self.store.path(name))
                .map_err(|error| format!("cannot rename the session: {}", cause(&error)))?;
        }
        *self = Claim { owns_file: self.owns_file, ..new };
        Ok(())
    }

    /// The error names the cause.
    pub fn save(&mut self, session: &Session) -> Result<(), String> {
        self.write(&session.to_text()?).map_err(|error| cause(&error))
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.lock.is_none() {
            self.lock = self.store.lock(&self.name)?.filter(|_| self.owns_file || !self.store.exists(&self.name));
        }
        let folder = self
            .store
            .folder
            .as_ref()
            .filter(|_| self.lock.is_some())
            .ok_or_else(|| io::Error::other("another copy has taken its name"))?;
        fs::create_dir_all(folder)?;
        // The lock makes this name ours, and a draft left by a crash is simply used again.
        let draft = folder.join(format!(".{}.draft", self.name));
        let mut file = File::create(&draft)?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(draft, self.store.path(&self.name))?;
        self.owns_file = true;
        Ok(())
    }
}
