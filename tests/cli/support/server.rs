//! A loopback server that can also misbehave in ways that HTTP libraries prevent.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

#[derive(Clone, Debug)]
pub struct Request {
    pub path: String,
    pub headers: HashMap<String, String>,
    pub time: Instant,
    /// How often this path was asked for before.
    pub repeats: usize,
}

pub struct Reply {
    head: Vec<u8>,
    body: Vec<u8>,
    /// Sends the body this many times, with this pause between, and no length.
    stream: Option<(usize, Duration)>,
}

impl Reply {
    pub fn status(code: u16) -> Self {
        Self {
            head: format!("HTTP/1.1 {code} X\r\n").into(),
            body: Vec::new(),
            stream: None,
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

    pub fn links<S: AsRef<str>>(hrefs: impl IntoIterator<Item = S>) -> Self {
        Self::html(
            hrefs
                .into_iter()
                .map(|href| format!("<a href=\"{}\">link</a>", href.as_ref()))
                .collect::<String>(),
        )
    }

    pub fn redirect(to: impl AsRef<[u8]>) -> Self {
        Self::status(301).header("Location", to)
    }

    /// Closes the connection without a word.
    pub fn hang_up() -> Self {
        Self {
            head: Vec::new(),
            ..Self::status(0)
        }
    }

    pub fn header(mut self, name: &str, value: impl AsRef<[u8]>) -> Self {
        self.head
            .extend([name.as_bytes(), b": ", value.as_ref(), b"\r\n"].concat());
        self
    }

    pub fn streamed(self, times: usize, pause: Duration) -> Self {
        Self {
            stream: Some((times, pause)),
            ..self
        }
    }

    /// Returns none once the connection is over.
    fn send(self, stream: &mut TcpStream) -> Option<()> {
        self.head.first()?;
        let Some((times, pause)) = self.stream else {
            let length = format!("Content-Length: {}\r\n\r\n", self.body.len());
            return stream
                .write_all(&[self.head, length.into(), self.body].concat())
                .ok();
        };
        stream
            .write_all(&[&self.head[..], b"Connection: close\r\n\r\n"].concat())
            .ok()?;
        for _ in 0..times {
            stream.write_all(&self.body).ok()?;
            std::thread::sleep(pause);
        }
        None
    }
}

pub struct Server {
    /// Without a slash at the end.
    pub url: String,
    log: Arc<Mutex<Vec<Request>>>,
    stopped: Arc<AtomicBool>,
}

impl Server {
    pub fn new(answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self {
            url: format!("http://{}", listener.local_addr().unwrap()),
            log: Arc::default(),
            stopped: Arc::default(),
        };
        let (answer, log, stopped) = (Arc::new(answer), server.log.clone(), server.stopped.clone());
        std::thread::spawn(move || {
            for mut stream in listener
                .incoming()
                .flatten()
                .take_while(|_| !stopped.load(Ordering::SeqCst))
            {
                let (answer, log) = (answer.clone(), log.clone());
                std::thread::spawn(move || {
                    let mut input = BufReader::new(stream.try_clone().unwrap());
                    while read_request(&mut input, &log)
                        .and_then(|request| answer(&request).send(&mut stream))
                        .is_some()
                    {}
                });
            }
        });
        server
    }

    pub fn requests(&self) -> Vec<Request> {
        self.log.lock().unwrap().clone()
    }

    pub fn count(&self, path: &str) -> usize {
        self.requests()
            .iter()
            .filter(|request| request.path == path)
            .count()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stopped.store(true, Ordering::SeqCst);
        let _ = TcpStream::connect(self.url.trim_start_matches("http://"));
    }
}

fn read_request(input: &mut impl BufRead, log: &Mutex<Vec<Request>>) -> Option<Request> {
    let mut lines = input
        .lines()
        .map_while(Result::ok)
        .take_while(|line| !line.is_empty());
    let path = lines.next()?.split(' ').nth(1)?.to_string();
    let headers = lines.filter_map(|line| {
        line.split_once(": ")
            .map(|(name, value)| (name.to_lowercase(), value.into()))
    });
    let headers = headers.collect();
    let mut log = log.lock().unwrap();
    let repeats = log.iter().filter(|earlier| earlier.path == path).count();
    log.push(Request {
        path,
        headers,
        time: Instant::now(),
        repeats,
    });
    log.last().cloned()
}
