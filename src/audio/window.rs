//! The window's end of the sound thread.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use chalklight_scene::stage::sound::{Sounds, Volumes};
use glam::Vec3;

#[cfg(feature = "sound")]
use super::device;
use super::message::Message;

/// Nothing here waits for a device or fails with one.
pub(crate) struct Audio {
    volumes: Volumes,
    messages: SyncSender<Message>,
    warnings: Receiver<String>,
}

impl Audio {
    /// Opens the default device in the background, once `volumes` is not muted.
    pub(crate) fn new(volumes: Volumes) -> Self {
        let (messages, inbox) = sync_channel(64);
        let (outbox, warnings) = sync_channel(1);
        #[cfg(feature = "sound")]
        std::thread::spawn(move || device::serve(volumes, &inbox, outbox, device::open));
        #[cfg(not(feature = "sound"))]
        drop((inbox, outbox));
        Self { volumes, messages, warnings }
    }

    pub(crate) fn set_volumes(&mut self, volumes: Volumes) {
        if volumes != self.volumes && self.messages.try_send(Message::Volumes(volumes)).is_ok() {
            self.volumes = volumes;
        }
    }

    /// Plays a frame's sounds to a listener at `eye`.
    pub(crate) fn play(&mut self, sounds: &Sounds, eye: Vec3, forward: Vec3) {
        // A full queue means a stuck device, and these sounds would come too late anyway.
        let _ = self.messages.try_send(Message::Frame { sounds: sounds.clone(), eye, forward });
    }

    /// Why the game is silent. It is given once.
    pub(crate) fn take_warning(&mut self) -> Option<String> {
        self.warnings.try_recv().ok()
    }
}
