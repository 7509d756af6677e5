//! What the page's scripts do for the game. `web/page/browser.js` has the other side.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Browser;

    /// Has a worker pass `request` to [`super::work::work`]. One that bakes needs the room's pictures.
    #[wasm_bindgen(method, js_name = startWork)]
    pub(super) fn start_work(this: &Browser, number: u32, request: &str, needs_room: bool);
    #[wasm_bindgen(method, js_name = stopWork)]
    pub(super) fn stop_work(this: &Browser, number: u32);
    /// Stores a file, or with no contents deletes it. The date is in milliseconds since 1970.
    #[wasm_bindgen(method)]
    pub(super) fn store(
        this: &Browser,
        path: &str,
        compressed: Option<Vec<u8>>,
        size: f64,
        date: f64,
    );
    /// Tells the other tabs that this one has taken up a match or a seat.
    #[wasm_bindgen(method)]
    pub(super) fn claim(this: &Browser, path: &str);
    #[wasm_bindgen(method, js_name = fetchRoom)]
    pub(super) fn fetch_room(this: &Browser);
    #[wasm_bindgen(method, js_name = chooseFile)]
    pub(super) fn choose_file(this: &Browser);
    #[wasm_bindgen(method)]
    pub(super) fn download(this: &Browser, name: &str, text: &str);
    #[wasm_bindgen(method)]
    pub(super) fn copy(this: &Browser, text: &str);

    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(text: &str);
}

thread_local! {
    static BROWSER: RefCell<Option<Browser>> = const { RefCell::new(None) };
}

#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| log_error(&panic.to_string())));
}

pub(super) fn set(browser: Browser) {
    BROWSER.set(Some(browser));
}

pub(super) fn get() -> Browser {
    BROWSER.with_borrow(Clone::clone).expect("the game is made with a browser")
}
