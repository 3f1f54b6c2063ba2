//! A student at one lesson, who has only the mouse and the keyboard.

use crate::canvas::{self, Canvas, Item};
use crate::user;
use rig::Take;
use rig::patch::Patch;
use rig::pd::Launch;
use std::fs;

pub const RATE: u32 = 44_100;

pub struct Student {
    file: String,
    window: String,
    page: Canvas,
    hand: Patch,
    /// In seconds.
    now: f64,
}

/// What came out of the loudspeakers, and the page as it was left.
pub struct Outcome {
    take: Take,
    pub page: Canvas,
    /// The 300 points of the page's last plot.
    pub plot: Vec<f32>,
}

/// From when to when, in seconds.
pub type Span = [f64; 2];

impl Outcome {
    pub fn during(&self, [from, to]: Span) -> &[f32] {
        self.take.between(from, to)
    }

    /// The `cnv` that follows the label `text` by `later` others.
    pub fn after_label(&self, text: &str, later: usize) -> Item {
        let all = self.page.flattened().into_iter().filter(|item| item.is("cnv"));
        all.skip_while(|item| item.words[6] != text.replace(' ', "_")).nth(later + 1).unwrap()
    }
}

fn look(text: &str) -> Canvas {
    canvas::read(text).pop().unwrap()
}

impl Student {
    pub fn at(lesson: &str) -> Self {
        let (file, window) = (format!("workshop/{lesson}.pd"), format!("pd-{lesson}.pd"));
        let page = look(&crate::text(&file));
        let mut student = Self { file, window, page, hand: Patch::default(), now: 0.0 };
        // With no GUI to say that the window is drawn, a list box would take no click.
        student.tell("vis 1").tell("map 1").wait(0.1);
        student
    }

    fn send(&mut self, message: &str) -> &mut Self {
        self.hand.after(1000.0 * self.now, message);
        self
    }

    fn tell(&mut self, message: &str) -> &mut Self {
        self.send(&format!("; {} {message}", self.window))
    }

    fn click_at(&mut self, point: [i32; 2]) -> &mut Self {
        self.send(&user::click(&self.window, point))
    }

    fn keys(&mut self, text: &str) -> &mut Self {
        text.bytes().fold(self, |student, key| student.tell(&format!("key 1 {key} 0")))
    }

    /// A point on each box that begins with `text`.
    fn boxes(&self, kind: &str, text: &str) -> Vec<[i32; 2]> {
        let is_it = |it: &&Item| it.kind == kind && it.words.join(" ").starts_with(text);
        let found: Vec<_> = self.page.items.iter().filter(is_it).collect();
        assert!(!found.is_empty(), "no box says {text}");
        found.iter().map(|item| item.place.map(|side| side + 10)).collect()
    }

    pub fn wait(&mut self, seconds: f64) -> Span {
        self.now += seconds;
        [self.now - seconds, self.now]
    }

    /// The button that says `text`, or else the first message box that begins with it.
    pub fn click(&mut self, text: &str) -> &mut Self {
        self.click_at(self.page.button(text).unwrap_or_else(|| self.boxes("msg", text)[0]))
    }

    pub fn stop_all(&mut self) -> &mut Self {
        self.boxes("msg", "stop").into_iter().fold(self, Self::click_at)
    }

    /// Types in the box of the control called `label`.
    pub fn set(&mut self, label: &str, value: impl std::fmt::Display) -> &mut Self {
        let value = value.to_string();
        let kind = if value.contains(' ') { "listbox" } else { "floatatom" };
        let Item { place: [x, y], size: [width, _], .. } = self.page.part(label, kind);
        let point = [x + width - 10, y + 6];
        self.click_at(point).keys(&format!("{value}\n"))
    }

    /// Drags a control's bar from its middle to beyond one end: -1 is the left, and 1 the right.
    pub fn drag_to_end(&mut self, label: &str, end: i32) -> &mut Self {
        let bar = self.page.part(label, "hsl");
        let [x, y] = [0, 1].map(|axis| bar.place[axis] + bar.size[axis] / 2);
        let far = x + end * bar.size[0];
        self.tell(&format!("mouse {x} {y} 1 0")).tell(&format!("motion {far} {y} 0"));
        // Pd passes a drag on a little later.
        self.wait(0.02);
        self.tell(&format!("mouseup {far} {y} 1 0"))
    }

    /// Retypes the object box that begins with `old`.
    pub fn edit(&mut self, old: &str, new: &str) -> &mut Self {
        let point = self.boxes("obj", old)[0];
        self.tell("editmode 1").click_at(point).keys(new).click_at([2, 90]).tell("editmode 0")
    }

    /// Does it all in Pd, which must have nothing to say.
    pub fn finish(&mut self) -> Outcome {
        let folder = user::tapped_library();
        let file = folder.path().join(&self.file);
        // The last plot becomes a copy whose array has a name that is known.
        if let Some((before, after)) = crate::text(&self.file).rsplit_once(" noisesoff-plot;") {
            let copy = crate::text("noisesoff-plot.pd").replace("\\$0-shown", "plot");
            fs::write(folder.path().join("watched-plot.pd"), copy).unwrap();
            fs::write(&file, format!("{before} watched-plot;{after}")).unwrap();
        } else {
            self.hand.object("table plot");
        }
        self.hand.object(&format!("table take {}", (self.now * f64::from(RATE)) as usize + 64));
        let sound = self.hand.object("catch~ loudspeakers");
        let recorder = self.hand.chain(sound, 0, &["*~ 0.5", "tabwrite~ take"]);
        let start = self.hand.after(0.0, "bang");
        self.hand.connect(start, 0, recorder, 0);
        let asked = self.hand.object("r files");
        self.hand.chain(asked, 0, &["soundfiler"]);

        let (there, name) = (user::word(file.parent().unwrap()), file.file_name().unwrap());
        self.wait(0.01);
        for array in ["take", "plot"] {
            self.send(&format!("; files write -bytes 4 {there}/{array}.wav {array}"));
        }
        self.tell(&format!("savetofile {} {there}", name.display())).send("; pd quit");
        let launch =
            Launch { flags: vec!["-open".into(), file.clone().into()], ..Launch::default() };
        let mut console = launch.run(&self.hand).unwrap();
        console.retain(|line| !line.starts_with("saved to") && !line.contains("biggest amplitude"));
        assert_eq!(console, [""; 0]);
        let load = |name: &str| Take::load(&file.with_file_name(name)).unwrap();
        Outcome {
            take: load("take.wav"),
            plot: load("plot.wav").sound().into(),
            page: look(&fs::read_to_string(&file).unwrap()),
        }
    }
}
