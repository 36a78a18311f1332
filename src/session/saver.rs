//! Saves a session in the background, soon after each change.

use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Claim, Session};

const DELAY: Duration = Duration::from_millis(250);

struct Shared {
    /// Locked for the whole of a write, so that writes keep their order.
    claim: Mutex<Claim>,
    waiting: Mutex<Option<Session>>,
}

#[derive(Clone)]
pub struct Saver {
    shared: Arc<Shared>,
    wake: Sender<()>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    fn flush(&self) -> Result<(), String> {
        let mut claim = locked(&self.claim);
        let Some(session) = locked(&self.waiting).take() else { return Ok(()) };
        claim.save(&session).inspect_err(|_| _ = locked(&self.waiting).get_or_insert(session))
    }
}

impl Saver {
    /// `tell` hears whenever saving begins to fail, or works again.
    pub fn start(claim: Claim, tell: impl Fn(Result<(), String>) + Send + 'static) -> Saver {
        let shared = Arc::new(Shared { claim: Mutex::new(claim), waiting: Mutex::new(None) });
        let ((wake, woken), own) = (channel(), Arc::downgrade(&shared));
        std::thread::spawn(move || {
            let mut last = Ok(());
            while woken.recv().is_ok() {
                std::thread::sleep(DELAY);
                woken.try_iter().for_each(drop);
                let Some(outcome) = own.upgrade().map(|shared| shared.flush()) else { return };
                if outcome != last {
                    last = outcome.clone();
                    tell(outcome);
                }
            }
        });
        Saver { shared, wake }
    }

    pub fn save_soon(&self, session: Session) {
        *locked(&self.shared.waiting) = Some(session);
        _ = self.wake.send(());
    }

    /// Writes what is waiting now.
    pub fn flush(&self) -> Result<(), String> {
        self.shared.flush()
    }

    /// From now on saves another session. What still waits belongs to the old one, and is dropped.
    pub fn switch(&self, new: Claim) {
        let mut claim = self.claim();
        locked(&self.shared.waiting).take();
        *claim = new;
    }

    pub fn claim(&self) -> MutexGuard<'_, Claim> {
        locked(&self.shared.claim)
    }
}
