//! Serves a suite to a browser, on the loopback interface only.

use std::net::Ipv4Addr;
use std::path::Path;
use std::sync::Arc;
use std::thread;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response};

use crate::wpt::page::Location;

const NOT_FOUND: u16 = 404;

pub(super) struct Server(Arc<tiny_http::Server>);

impl Server {
    pub(super) fn start(root: &Path) -> Result<Self> {
        let http = tiny_http::Server::http((Ipv4Addr::LOCALHOST, 0));
        let http = Arc::new(http.map_err(|error| anyhow!(error))?);
        let (listener, root) = (Arc::clone(&http), Location::new(root, ""));
        thread::spawn(move || {
            for request in listener.incoming_requests() {
                // The browser may hang up at any time.
                let _ = answer(request, &root);
            }
        });
        Ok(Self(http))
    }

    pub(super) fn address(&self) -> String {
        self.0.server_addr().to_string()
    }

    pub(super) fn url(&self, page: &Location) -> String {
        match page.is_blank() {
            true => page.path.clone(),
            false => format!("http://{}/{}{}", self.address(), page.path, page.query),
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.0.unblock();
    }
}

fn answer(request: Request, root: &Location) -> Result<()> {
    // The server is also the browser's proxy. Requests to a proxy name a host, and are refused.
    let location = request.url().starts_with('/').then(|| root.join(request.url()));
    let Some((body, location)) = location.and_then(|it| Some((it.fetch().ok()?, it))) else {
        return Ok(request.respond(Response::empty(NOT_FOUND))?);
    };
    let header = Header::from_bytes("Content-Type", media_type(&location.path));
    let header = header.map_err(|()| anyhow!("bad media type"))?;
    Ok(request.respond(Response::from_data(body).with_header(header))?)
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
