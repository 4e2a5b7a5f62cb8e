//! A server of the test's own, and plain HTTP to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::support::Sandbox;

pub struct Served {
    pub process: Child,
    /// With the port.
    pub host: String,
    pub token: String,
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Answer {
    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        serde_json::from_str(&self.body).unwrap()
    }
}

impl Served {
    pub fn start(sandbox: &Sandbox, arguments: &[&str]) -> Self {
        let mut command = sandbox.command(&[&["serve", "--port", "0"], arguments].concat());
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut address = String::new();
        BufReader::new(process.stdout.take().unwrap())
            .read_line(&mut address)
            .unwrap();
        let parts: Vec<_> = address.split('/').collect();
        Self {
            process,
            host: parts[2].to_owned(),
            token: parts[3].to_owned(),
        }
    }

    /// `{host}` and `{token}` in the head stand for the right ones.
    pub fn send(&self, head: &str, body: &str) -> Answer {
        let head = head
            .replace("{host}", &self.host)
            .replace("{token}", &self.token);
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream
            .write_all(format!("{}\r\n\r\n{body}", head.replace('\n', "\r\n")).as_bytes())
            .unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Answer {
            status: head[9..12].parse().unwrap(),
            head: head.to_owned(),
            body: body.to_owned(),
        }
    }

    pub fn get(&self, path: &str) -> Answer {
        self.send(
            &format!("GET /{{token}}/{path} HTTP/1.1\nHost: {{host}}"),
            "",
        )
    }

    pub fn post(&self, path: &str, body: &Value) -> Answer {
        let body = body.to_string();
        let length = body.len();
        let head = format!(
            "POST /{{token}}/{path} HTTP/1.1\nHost: {{host}}\nOrigin: http://{{host}}\nContent-Length: {length}"
        );
        self.send(&head, &body)
    }

    /// An update, unless `more` names another task.
    pub fn work(&self, grammar: &str, input: &str, more: Value) -> Answer {
        let mut job = json!({ "task": "update", "grammar": grammar, "input": input });
        job.as_object_mut()
            .unwrap()
            .extend(more.as_object().unwrap().clone());
        self.post("work", &job)
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
