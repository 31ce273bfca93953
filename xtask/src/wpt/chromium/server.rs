//! Serves one page and its suite to a browser, on the loopback interface only.

use std::net::Ipv4Addr;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{io, thread};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response};

use crate::wpt::VIEWPORT;
use crate::wpt::page::Location;

const FRAME_PATH: &str = "runner/frame.html";
const RESULTS_PATH: &str = "runner/results";
const NO_CONTENT: u16 = 204;
const NOT_FOUND: u16 = 404;

pub(super) struct Server {
    http: Arc<tiny_http::Server>,
    results: Receiver<String>,
}

impl Server {
    pub(super) fn start(page: Location) -> Result<Self> {
        let http = tiny_http::Server::http((Ipv4Addr::LOCALHOST, 0));
        let http = Arc::new(http.map_err(|error| anyhow!(error))?);
        let (sender, results) = mpsc::channel();
        let listener = Arc::clone(&http);
        thread::spawn(move || {
            for request in listener.incoming_requests() {
                // The browser may hang up at any time.
                let _ = answer(request, &page, &sender);
            }
        });
        Ok(Self { http, results })
    }

    pub(super) fn address(&self) -> String {
        self.http.server_addr().to_string()
    }

    /// A page that holds the test in a frame of the right size.
    pub(super) fn frame_url(&self) -> String {
        format!("http://{}/{FRAME_PATH}", self.address())
    }

    /// Waits for what `testharnessreport.js` sends.
    pub(super) fn results(&self, timeout: Duration) -> Option<String> {
        self.results.recv_timeout(timeout).ok()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.http.unblock();
    }
}

fn answer(mut request: Request, page: &Location, results: &Sender<String>) -> Result<()> {
    // Requests to a proxy name a host.
    if !request.url().starts_with('/') {
        return Ok(request.respond(Response::empty(NOT_FOUND))?);
    }
    let location = page.join(request.url());
    let body = match location.path.as_str() {
        RESULTS_PATH => {
            results.send(io::read_to_string(request.as_reader())?)?;
            return Ok(request.respond(Response::empty(NO_CONTENT))?);
        }
        FRAME_PATH => frame(&page.path).into(),
        _ => match location.fetch() {
            Ok(bytes) => bytes,
            Err(_) => return Ok(request.respond(Response::empty(NOT_FOUND))?),
        },
    };
    let header = Header::from_bytes("Content-Type", media_type(&location.path));
    let header = header.map_err(|()| anyhow!("bad media type"))?;
    Ok(request.respond(Response::from_data(body).with_header(header))?)
}

fn frame(test: &str) -> String {
    let (width, height) = VIEWPORT;
    let test = test.replace('&', "&amp;").replace('"', "&quot;");
    format!(
        r#"<!DOCTYPE html>
        <script>reportResults = body => fetch("/{RESULTS_PATH}", {{ method: "POST", body }})</script>
        <body style="margin: 0">
        <iframe src="/{test}" width="{width}" height="{height}" style="border: 0"></iframe>"#
    )
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html" | "htm") => "text/html",
        Some("xht" | "xhtml") => "application/xhtml+xml",
        Some("svg") => "image/svg+xml",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        _ => "application/octet-stream",
    }
}
