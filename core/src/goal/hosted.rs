//! Keeps what only a large machine uses out of a firmware's flash and stack.

/// Whether the target has an operating system.
pub const IS_HOSTED: bool = !cfg!(target_os = "none");

/// An option that is always empty, and takes no room, on a target without one.
pub struct Hosted<T>([Option<T>; IS_HOSTED as usize]);

impl<T> Hosted<T> {
    pub fn new(mut make: impl FnMut() -> Option<T>) -> Self {
        Self(core::array::from_fn(|_| make()))
    }

    pub fn as_ref(&self) -> Option<&T> {
        self.0.first()?.as_ref()
    }

    pub fn as_mut(&mut self) -> Option<&mut T> {
        self.0.first_mut()?.as_mut()
    }
}
