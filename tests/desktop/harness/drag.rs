//! Drags a file over the window as a file manager does, in version 5 of the XDND protocol.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    ClientMessageEvent, ConnectionExt, EventMask, PropMode, SELECTION_NOTIFY_EVENT,
    SelectionNotifyEvent, SelectionRequestEvent, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;
use x11rb::{CURRENT_TIME, NONE};

use super::Window;
use super::wait::poll;

pub struct Drag<'a> {
    target: &'a Window<'a>,
    source: u32,
}

impl<'a> Drag<'a> {
    /// Holds `file` over the window.
    pub fn over(target: &'a Window<'a>, file: &Path) -> Self {
        let (desktop, x11) = (target.desktop, &target.desktop.x11);
        let (source, class) = (x11.generate_id().unwrap(), WindowClass::INPUT_ONLY);
        x11.create_window(0, source, desktop.root(), 0, 0, 1, 1, 0, class, 0, &Default::default())
            .unwrap();
        x11.set_selection_owner(source, desktop.atom("XdndSelection"), CURRENT_TIME).unwrap();

        let drag = Self { target, source };
        drag.send("XdndEnter", [5 << 24, desktop.atom("text/uri-list"), NONE, NONE]);
        drag.send(
            "XdndPosition",
            [0, 100 << 16 | 100, CURRENT_TIME, desktop.atom("XdndActionCopy")],
        );
        let request = poll(|| match x11.poll_for_event().unwrap()? {
            Event::SelectionRequest(request) => Some(request),
            _ => None,
        });
        drag.answer(request.expect("the window should ask what is being dragged"), &uri(file));
        drag
    }

    pub fn let_go(self) {
        self.send("XdndDrop", [0, CURRENT_TIME, 0, 0]);
    }

    pub fn take_away(self) {
        self.send("XdndLeave", [0; 4]);
    }

    fn send(&self, kind: &str, [a, b, c, d]: [u32; 4]) {
        let (desktop, id) = (self.target.desktop, self.target.id);
        let message =
            ClientMessageEvent::new(32, id, desktop.atom(kind), [self.source, a, b, c, d]);
        desktop.x11.send_event(false, id, EventMask::NO_EVENT, message).unwrap().check().unwrap();
    }

    fn answer(&self, request: SelectionRequestEvent, uri: &str) {
        let SelectionRequestEvent { time, requestor, selection, target, property, .. } = request;
        let x11 = &self.target.desktop.x11;
        x11.change_property8(PropMode::REPLACE, requestor, property, target, uri.as_bytes())
            .unwrap();
        let notice = SelectionNotifyEvent {
            response_type: SELECTION_NOTIFY_EVENT,
            sequence: 0,
            time,
            requestor,
            selection,
            target,
            property,
        };
        x11.send_event(false, requestor, EventMask::NO_EVENT, notice).unwrap().check().unwrap();
    }
}

fn uri(file: &Path) -> String {
    let escape = |&byte: &u8| match byte {
        b'/' | b'.' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("file://{}\r\n", file.as_os_str().as_bytes().iter().map(escape).collect::<String>())
}
