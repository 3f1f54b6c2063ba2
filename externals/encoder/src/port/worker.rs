//! The thread: it keeps the ordered port open, and reads it.

use super::fault::shown;
use super::message::ThreadEnd;
use super::{Device, Fault, Modem, Notice, Orders, opening};
use crate::motion::Travel;
use crate::wire::{Heard, Parser};
use noisesoff::Value;
use serialport::SerialPort;
use std::io::ErrorKind;
use std::thread;
use std::time::{Duration, Instant};

/// The time between attempts to open.
const RETRY: Duration = Duration::from_millis(200);
/// A fault that may pass is reported once it has lasted this long.
const GRACE: Duration = Duration::from_millis(700);
/// The most reads that go into one reading, so that a flood cannot keep the thread from its orders.
const MOST_READS: usize = 32;

struct Connection {
    name: String,
    port: Box<dyn SerialPort>,
    parser: Parser,
}

/// What is known since the last `open`, or the last unplugging.
#[derive(Default)]
struct Search {
    /// The present fault, and when it began.
    fault: Option<(Fault, Instant)>,
    told: Vec<Fault>,
    /// Boards that were there beside ours when it was unplugged, and so have other work.
    bystanders: Vec<String>,
}

pub struct Worker {
    link: ThreadEnd,
    orders: Orders,
    list: fn() -> Vec<Device>,
    connection: Option<Connection>,
    search: Search,
    travel: Travel,
    born: Instant,
}

impl Worker {
    pub fn new(link: ThreadEnd, orders: Orders, list: fn() -> Vec<Device>) -> Self {
        let (search, travel) = Default::default();
        Self { link, orders, list, connection: None, search, travel, born: Instant::now() }
    }

    pub fn run(mut self) {
        loop {
            let orders = *self.link.orders.read();
            if orders.quit {
                return;
            } else if orders.number != self.orders.number {
                self.obey(orders);
            } else if self.connection.is_some() {
                self.read();
            } else if let Some(wanted) = orders.port {
                self.connect(wanted.text().unwrap_or_default());
                if self.connection.is_none() {
                    thread::park_timeout(RETRY);
                }
            } else {
                thread::park();
            }
        }
    }

    fn obey(&mut self, orders: Orders) {
        let last = std::mem::replace(&mut self.orders, orders);
        if orders.aims != last.aims {
            self.search = Search::default();
        }
        // Opening again what is open would only reset the board.
        if orders.port != last.port || orders.closings != last.closings {
            self.disconnect();
        }
        if orders.baud != last.baud {
            let parser = self.parser();
            match &mut self.connection {
                Some(connection) => match connection.port.listen_at(orders.baud) {
                    Ok(()) => connection.parser = parser,
                    Err(_) => self.disconnect(),
                },
                None => self.search.told.retain(|fault| !matches!(fault, Fault::Other(_))),
            }
        }
        if orders.selection() != last.selection() {
            let now = self.now();
            match &mut self.connection {
                Some(connection) => connection.parser.select(orders.selection(), now),
                None => self.travel.forget(),
            }
        }
        if orders.listings != last.listings {
            self.report_devices();
        }
        self.link.tell(Notice::Done(orders.number));
    }

    fn parser(&self) -> Parser {
        let mut parser = Parser::new(self.now());
        parser.select(self.orders.selection(), self.now());
        parser
    }

    fn report_devices(&mut self) {
        let devices = (self.list)();
        self.link.tell(Notice::Report("devices", Value::from_numbers(&[devices.len() as f64])));
        for device in devices {
            self.link.tell(Notice::Report("device", Value::from_text(&device.name)));
        }
    }

    fn boards(&self) -> Vec<String> {
        let boards = (self.list)().into_iter().filter(|device| device.is_board);
        boards.map(|board| board.name).collect()
    }

    fn only_board(&mut self) -> Result<String, Fault> {
        let mut boards = self.boards();
        self.search.bystanders.retain(|name| boards.contains(name));
        boards.retain(|name| !self.search.bystanders.contains(name));
        if boards.len() > 1 {
            Err(Fault::Several(boards))
        } else {
            boards.pop().ok_or(Fault::NoBoard)
        }
    }

    fn connect(&mut self, wanted: &str) {
        let auto = wanted.eq_ignore_ascii_case("auto");
        let name = match if auto { self.only_board() } else { Ok(wanted.to_owned()) } {
            Ok(name) => name,
            Err(fault) => return self.report_fault(fault, wanted),
        };
        match opening::open(&name, self.orders.baud, self.list) {
            Ok(port) => {
                self.travel.reconnect();
                let parser = self.parser();
                self.link.tell(Notice::Report("port", Value::from_text(&name)));
                self.link.tell(Notice::Connected(true));
                self.connection = Some(Connection { name, port, parser });
            }
            Err(fault) => self.report_fault(fault, &name),
        }
    }

    fn report_fault(&mut self, fault: Fault, name: &str) {
        let last = self.search.fault.take().filter(|(last, _)| *last == fault);
        let since = last.map_or_else(Instant::now, |(_, since)| since);
        if !self.search.told.contains(&fault) && (!fault.may_pass() || since.elapsed() >= GRACE) {
            self.link.complain(&fault.advice(name));
            if matches!(fault, Fault::Several(_)) {
                self.report_devices();
            }
            self.search.told.push(fault.clone());
        }
        self.search.fault = Some((fault, since));
    }

    fn disconnect(&mut self) {
        if self.connection.take().is_some() {
            self.link.tell(Notice::Connected(false));
        }
    }

    /// Reads all that is waiting, so that a backlog comes to one reading.
    fn read(&mut self) {
        let Some(Connection { name, port, parser }) = &mut self.connection else { return };
        let (mut bytes, mut newest) = ([0; 4096], None);
        let counts = self.orders.counts;
        for _ in 0..MOST_READS {
            let length = match port.read(&mut bytes).map_err(|error| error.kind()) {
                // The parser is told of silence too.
                Err(ErrorKind::TimedOut | ErrorKind::Interrupted | ErrorKind::WouldBlock) => 0,
                Ok(0) | Err(_) => {
                    let name = std::mem::take(name);
                    return self.lose(&name);
                }
                Ok(length) => length,
            };
            let now = self.born.elapsed().as_secs_f64();
            parser.feed(&bytes[..length], now, counts.is_some(), &mut |heard| match heard {
                Heard::Sample(sample) => newest = Some(self.travel.take(sample, now, counts)),
                Heard::Trouble(trouble) => {
                    self.link.complain(&format!("{} {trouble}", shown(name)))
                }
            });
            if length == 0 || port.bytes_to_read().unwrap_or(0) == 0 {
                break;
            }
        }
        if let Some(reading) = newest {
            self.link.readings.write(reading);
        }
    }

    fn lose(&mut self, name: &str) {
        // Closed first: while it is open, a board that comes back is given another name.
        self.disconnect();
        let bystanders = self.boards().into_iter().filter(|board| board != name).collect();
        self.search =
            Search { fault: None, told: vec![Fault::Missing, Fault::NoBoard], bystanders };
        self.link.complain(&format!("{} was unplugged; it will reconnect by itself", shown(name)));
        thread::park_timeout(RETRY);
    }

    fn now(&self) -> f64 {
        self.born.elapsed().as_secs_f64()
    }
}
