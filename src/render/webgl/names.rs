//! OpenGL names its objects by numbers, where WebGL has objects of JavaScript.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use wasm_bindgen::{JsCast, JsValue};

thread_local! {
    static OBJECTS: RefCell<BTreeMap<u32, JsValue>> = RefCell::default();
    static LAST: Cell<u32> = const { Cell::new(0) };
}

/// Gives `object` a name. No object has the name 0.
pub(super) fn name(object: Option<impl Into<JsValue>>) -> u32 {
    let Some(object) = object else { return 0 };
    LAST.set(LAST.get() + 1);
    OBJECTS.with_borrow_mut(|objects| objects.insert(LAST.get(), object.into()));
    LAST.get()
}

/// The object of this name, or else null, which WebGL takes where OpenGL takes 0.
pub(super) fn object<T: JsCast>(name: u32) -> T {
    OBJECTS
        .with_borrow(|objects| objects.get(&name).cloned())
        .unwrap_or(JsValue::NULL)
        .unchecked_into()
}

pub(super) fn forget<T: JsCast>(name: u32) -> T {
    OBJECTS
        .with_borrow_mut(|objects| objects.remove(&name))
        .unwrap_or(JsValue::NULL)
        .unchecked_into()
}

/// # Safety
///
/// There must be room for `count` names at `names`.
pub(super) unsafe fn create_all<T: Into<JsValue>>(
    count: i32,
    names: *mut u32,
    create: impl Fn() -> Option<T>,
) {
    // SAFETY: as above.
    unsafe { std::slice::from_raw_parts_mut(names, count as usize) }.fill_with(|| name(create()));
}

/// # Safety
///
/// There must be `count` names at `names`.
pub(super) unsafe fn delete_all<T: JsCast>(
    count: i32,
    names: *const u32,
    delete: impl Fn(Option<&T>),
) {
    // SAFETY: as above.
    for &name in unsafe { std::slice::from_raw_parts(names, count as usize) } {
        delete(Some(&forget(name)));
    }
}
