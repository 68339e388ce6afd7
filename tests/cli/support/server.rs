//! A loopback server that can also misbehave in ways that HTTP libraries
//! prevent.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

#[derive(Clone, Debug)]
pub struct Request {
    /// With the query.
    pub path: String,
    /// By their names in lower case.
    pub headers: HashMap<String, String>,
    pub time: Instant,
    /// How often this path was asked for before.
    pub repeats: usize,
}

pub struct Reply {
    /// The status line and headers. If it is empty, nothing is sent.
    head: Vec<u8>,
    body: Vec<u8>,
    streaming: Option<Streaming>,
}

/// A body that is sent again and again, with no length declared.
struct Streaming {
    times: usize,
    pause: Duration,
}

impl Reply {
    /// With an empty body.
    pub fn status(code: u16) -> Self {
        Self {
            head: format!("HTTP/1.1 {code} X\r\n").into(),
            body: Vec::new(),
            streaming: None,
        }
    }

    pub fn file(media_type: &str, body: impl AsRef<[u8]>) -> Self {
        Self {
            body: body.as_ref().into(),
            ..Self::status(200).header("Content-Type", media_type)
        }
    }

    pub fn html(body: impl AsRef<[u8]>) -> Self {
        Self::file("text/html", body)
    }

    /// A page of nothing but these links.
    pub fn links<S: AsRef<str>>(hrefs: impl IntoIterator<Item = S>) -> Self {
        let mut html = String::new();
        for href in hrefs {
            html += &format!("<a href=\"{}\">link</a>", href.as_ref());
        }
        Self::html(html)
    }

    pub fn redirect(to: impl AsRef<[u8]>) -> Self {
        Self::status(301).header("Location", to)
    }

    /// Closes the connection without a word.
    pub fn hang_up() -> Self {
        Self {
            head: Vec::new(),
            body: Vec::new(),
            streaming: None,
        }
    }

    pub fn header(mut self, name: &str, value: impl AsRef<[u8]>) -> Self {
        let line = [name.as_bytes(), b": ", value.as_ref(), b"\r\n"].concat();
        self.head.extend(line);
        self
    }

    /// Sends the body this many times, with a pause after each.
    pub fn streamed(mut self, times: usize, pause: Duration) -> Self {
        self.streaming = Some(Streaming { times, pause });
        self
    }

    /// Returns whether the connection can take another request.
    fn send(self, stream: &mut TcpStream) -> std::io::Result<bool> {
        if self.head.is_empty() {
            return Ok(false);
        }
        let Some(streaming) = self.streaming else {
            let length = format!("Content-Length: {}\r\n\r\n", self.body.len());
            stream.write_all(&[self.head, length.into(), self.body].concat())?;
            return Ok(true);
        };

        stream.write_all(&[&self.head[..], b"Connection: close\r\n\r\n"].concat())?;
        for _ in 0..streaming.times {
            stream.write_all(&self.body)?;
            std::thread::sleep(streaming.pause);
        }
        Ok(false)
    }
}

/// It takes no more connections once this is dropped.
pub struct Server {
    /// Without a slash at the end.
    pub url: String,
    shared: Arc<Shared>,
}

/// What the server's threads share.
struct Shared {
    answer: Box<dyn Fn(&Request) -> Reply + Send + Sync>,
    log: Mutex<Vec<Request>>,
    is_stopped: AtomicBool,
}

impl Server {
    /// Listens on a free port, with a thread for each connection.
    pub fn new(answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let shared = Arc::new(Shared {
            answer: Box::new(answer),
            log: Mutex::default(),
            is_stopped: AtomicBool::new(false),
        });

        let for_thread = shared.clone();
        std::thread::spawn(move || accept(&listener, &for_thread));
        Self { url, shared }
    }

    /// The host and port.
    pub fn authority(&self) -> &str {
        self.url.trim_start_matches("http://")
    }

    /// Every request so far, in order.
    pub fn requests(&self) -> Vec<Request> {
        self.shared.log.lock().unwrap().clone()
    }

    /// How often a path has been asked for.
    pub fn count(&self, path: &str) -> usize {
        self.requests()
            .iter()
            .filter(|request| request.path == path)
            .count()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.shared.is_stopped.store(true, Ordering::SeqCst);
        // The listening thread looks at the flag only when someone connects.
        let _ = TcpStream::connect(self.authority());
    }
}

fn accept(listener: &TcpListener, shared: &Arc<Shared>) {
    for stream in listener.incoming().flatten() {
        if shared.is_stopped.load(Ordering::SeqCst) {
            return;
        }
        let shared = shared.clone();
        std::thread::spawn(move || serve(stream, &shared));
    }
}

/// Answers requests until either side ends the connection.
fn serve(mut stream: TcpStream, shared: &Shared) {
    let mut input = BufReader::new(stream.try_clone().unwrap());
    while let Some(request) = read_request(&mut input, &shared.log) {
        let reply = (shared.answer)(&request);
        if !reply.send(&mut stream).unwrap_or(false) {
            return;
        }
    }
}

/// Reads the next request, and adds it to the log.
fn read_request(input: &mut impl BufRead, log: &Mutex<Vec<Request>>) -> Option<Request> {
    let mut lines = input
        .lines()
        .map_while(Result::ok)
        .take_while(|line| !line.is_empty());
    let path = lines.next()?.split(' ').nth(1)?.to_string();

    let mut headers = HashMap::new();
    for line in lines {
        if let Some((name, value)) = line.split_once(": ") {
            headers.insert(name.to_lowercase(), value.into());
        }
    }

    let mut log = log.lock().unwrap();
    let request = Request {
        repeats: log.iter().filter(|earlier| earlier.path == path).count(),
        path,
        headers,
        time: Instant::now(),
    };
    log.push(request.clone());
    Some(request)
}
