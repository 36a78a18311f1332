//! Drives a program in a pseudo-terminal. It waits on what the screen shows, never on the clock.

use std::io::{Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

use crate::Home;

#[track_caller]
pub fn wait_until(what: impl Fn() -> String, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(30), "waited in vain for {}", what());
        thread::sleep(Duration::from_millis(2));
    }
}

struct Line {
    master: Box<dyn MasterPty + Send>,
    writer: Box<dyn Write + Send>,
    reader: JoinHandle<()>,
}

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    line: Option<Line>,
    /// The screen, and every byte that made it.
    seen: Arc<Mutex<(vt100::Parser, Vec<u8>)>>,
    is_cut: Arc<AtomicBool>,
}

impl Terminal {
    /// Runs a shell command at 80x24.
    pub fn run(home: &Home, script: &str) -> Terminal {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::from_argv(vec!["sh".into(), "-c".into(), script.into()]);
        command.env_clear();
        home.environment().into_iter().for_each(|(name, value)| command.env(name, value));
        command.cwd(home.path(""));
        let child = pair.slave.spawn_command(command).unwrap();
        let (seen, is_cut) =
            (Arc::new(Mutex::new((vt100::Parser::default(), Vec::new()))), Arc::new(AtomicBool::new(false)));
        let (mut source, own, own_cut) = (pair.master.try_clone_reader().unwrap(), seen.clone(), is_cut.clone());
        let reader = thread::spawn(move || {
            let mut bytes = [0; 8192];
            while let Some(count) =
                source.read(&mut bytes).ok().filter(|&count| count > 0 && !own_cut.load(Ordering::SeqCst))
            {
                let (screen, all) = &mut *own.lock().unwrap();
                screen.process(&bytes[..count]);
                all.extend(&bytes[..count]);
            }
        });
        Terminal {
            child,
            line: Some(Line { writer: pair.master.take_writer().unwrap(), master: pair.master, reader }),
            seen,
            is_cut,
        }
    }

    /// The explorer, once it has drawn its first frame.
    pub fn explorer(home: &Home, arguments: &str) -> Terminal {
        let mut terminal = Terminal::run(home, &format!("exec pushdown {arguments}"));
        terminal.shows("8 Tables");
        terminal
    }

    pub fn send(&mut self, keys: &str) -> &mut Terminal {
        self.line.as_mut().unwrap().writer.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn screen(&self) -> vt100::Screen {
        self.seen.lock().unwrap().0.screen().clone()
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.seen.lock().unwrap().1.clone()
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Terminal {
        wait_until(|| format!("{text:?} in\n{}", self.screen().contents()), || self.screen().contents().contains(text));
        self
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Terminal {
        self.line.as_ref().unwrap().master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Terminal {
        kill_process(Pid::from_raw(self.pid() as i32).unwrap(), signal).unwrap();
        self
    }

    /// Closes the terminal, as a dropped line does.
    pub fn hang_up(&mut self) -> &mut Terminal {
        self.is_cut.store(true, Ordering::SeqCst);
        // A redraw wakes the reader, which then lets go of the terminal.
        self.send("\x0c").line.take().unwrap().reader.join().unwrap();
        self
    }

    #[track_caller]
    pub fn exit_code(&mut self) -> u32 {
        wait_until(|| "the program to end".into(), || self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap().exit_code()
    }

    #[track_caller]
    pub fn is_restored(&mut self) {
        let is_plain = |screen: vt100::Screen| {
            !screen.alternate_screen()
                && !screen.bracketed_paste()
                && !screen.hide_cursor()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        };
        wait_until(|| "the terminal's modes to be restored".into(), || is_plain(self.screen()));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal(Signal::KILL);
            _ = self.child.wait();
        }
    }
}
