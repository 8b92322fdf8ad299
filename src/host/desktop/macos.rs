//! What only macOS needs. It hands a double-clicked file to the app's delegate, and not on the
//! command line.

#![allow(unsafe_code)]

use std::sync::OnceLock;
use std::sync::mpsc::Sender;

use objc2::rc::Retained;
use objc2::runtime::{AnyClass, AnyObject, Imp, Sel};
use objc2::{ffi, sel};
use objc2_foundation::{NSArray, NSDictionary, NSString, NSURL, NSUserDefaults, ns_string};

use crate::ui::Event;

static OPENED: OnceLock<Sender<Event>> = OnceLock::new();

type OpenUrls = extern "C" fn(&AnyObject, Sel, &AnyObject, &NSArray<NSURL>);

/// Call it before the event loop runs.
pub fn change_defaults() {
    // AppKit would open a named cart a second time, without its flags, and would offer accents for a
    // letter that is held.
    let keys =
        [ns_string!("NSTreatUnknownArgumentsAsOpen"), ns_string!("ApplePressAndHoldEnabled")];
    let no = || Retained::into_super(Retained::into_super(NSString::from_str("NO")));
    let defaults = NSDictionary::<NSString, AnyObject>::from_vec(&keys, vec![no(), no()]);
    // SAFETY: the values are strings, which a property list may hold.
    unsafe { NSUserDefaults::standardUserDefaults().registerDefaults(&defaults) }
}

/// Call it after the event loop is built and before it runs. winit panics if its delegate is
/// replaced, so the delegate's class gains the one method that it lacks.
pub fn receive_opened_files(events: Sender<Event>) {
    let Some(class) = AnyClass::get("WinitApplicationDelegate") else { return };
    _ = OPENED.set(events);
    let selector = sel!(application:openURLs:).as_ptr();
    // SAFETY: `open_urls` has the signature that AppKit gives this selector, as the encoding says.
    unsafe {
        let method = std::mem::transmute::<OpenUrls, Imp>(open_urls);
        let class = std::ptr::from_ref(class).cast_mut().cast();
        ffi::class_addMethod(class, selector, Some(method), c"v@:@@".as_ptr());
    }
}

extern "C" fn open_urls(_: &AnyObject, _: Sel, _: &AnyObject, urls: &NSArray<NSURL>) {
    // SAFETY: `path` only reads the URL.
    let path = urls.first().and_then(|url| unsafe { url.path() });
    if let (Some(path), Some(events)) = (path, OPENED.get()) {
        _ = events.send(Event::Open(path.to_string().into()));
    }
}
