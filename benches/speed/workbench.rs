//! One update of the workbench, from the request to the last byte of the answer.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

pub struct Workbench {
    server: Child,
    host: String,
    request: String,
}

impl Workbench {
    pub fn start(grammar: &str, input: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hilka"));
        command
            .args(["serve", "--port", "0"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut server = command.spawn().unwrap();
        let mut address = String::new();
        BufReader::new(server.stdout.take().unwrap())
            .read_line(&mut address)
            .unwrap();
        let parts: Vec<_> = address.split('/').collect();
        let (host, token) = (parts[2].to_owned(), parts[3]);
        let body =
            serde_json::json!({ "task": "update", "grammar": grammar, "input": input }).to_string();
        let request = format!(
            "POST /{token}/work HTTP/1.1\r\nHost: {host}\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        );
        Self {
            server,
            host,
            request,
        }
    }

    pub fn update(&self) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(self.request.as_bytes()).unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        assert!(answer.contains("<svg"), "{answer}");
    }
}

impl Drop for Workbench {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
