//! Controls that show a parameter's value and follow it, given that the object is being watched.

use super::kit::{BUTTON, Canvas, Flow, Host, Rect, Type, colour, float, rect};
use super::{edited, idle, memory};
use noisesoff::{Description, Kind, Message, Taper};

/// The least room that a control needs, in pixels.
pub const SIZE: [i32; 2] = [200, 36];
const LABEL: i32 = 17;
/// For eight digits.
const NUMBER: i32 = 52;

#[derive(Clone, Copy)]
pub struct Control<'a> {
    pub parameter: &'static Message,
    pub label: &'a str,
    /// The ends of its bar.
    pub range: [f64; 2],
    taper: Taper,
    /// Whether its message's name follows its label.
    is_glossed: bool,
    /// Its object, if it is to be shown as idle at times.
    idles_in: Option<&'static Description>,
}

impl Control<'_> {
    pub fn labelled(parameter: &'static Message) -> Self {
        let (range, taper) = match parameter.name {
            // The bar covers what is played. The number box still takes it all.
            "speed" | "velocity" => ([0.0, 3.0], Taper::Power(2.0)),
            _ => ([parameter.min, parameter.max], parameter.taper),
        };
        Self { parameter, label: parameter.label, range, taper, is_glossed: false, idles_in: None }
    }

    /// Under its label, and then the name of its message if that is another word.
    pub fn glossed(parameter: &'static Message) -> Self {
        let is_glossed = !parameter.label.eq_ignore_ascii_case(parameter.name);
        Self { is_glossed, ..Self::labelled(parameter) }
    }

    /// Under the name of its message, for help patches.
    pub fn named(parameter: &'static Message) -> Self {
        Self { label: parameter.name, ..Self::labelled(parameter) }
    }

    /// Greyed whenever it does nothing to the sound of `object`.
    pub fn idling(self, object: &'static Description) -> Self {
        Self { idles_in: idle::has_rules(object, self.parameter.name).then_some(object), ..self }
    }

    /// Whether it wants twice the usual width.
    pub fn is_wide(&self) -> bool {
        match self.parameter.kind {
            Kind::List(_, most) => most > 4,
            Kind::Choice(words) => words.len() > 5,
            _ => false,
        }
    }

    /// Draws it on `ground`, and gives its bottom. A choice of many words may need more height.
    pub fn add(&self, canvas: &mut Canvas, [x, y]: [i32; 2], width: i32, ground: u32) -> i32 {
        let first = canvas.items.len();
        self.heading(canvas, rect(x, y, width, LABEL), ground);
        let bottom = self.field(canvas, rect(x, y + LABEL, width, 17));
        if self.label != self.parameter.name {
            canvas.hint(first, self.parameter.name);
        }
        bottom
    }

    fn heading(&self, canvas: &mut Canvas, place: Rect, ground: u32) {
        let Message { name, unit, .. } = *self.parameter;
        let (ink, faint) = (Type(11, colour::INK, ground), Type(10, colour::FAINT, ground));
        // Max pads a comment.
        let unit_width =
            if unit.is_empty() { 0 } else { faint.width(unit) + canvas.host.pick(0, 8) };
        let room = place.width - unit_width;
        let is_followed = self.is_glossed || self.idles_in.is_some();
        let width = if is_followed { ink.width(self.label) + 6 } else { room };
        let after = Rect { x: place.x + width, width: room - width, ..place };
        if let Some(object) = self.idles_in {
            self.idle_note(canvas, after, faint, object);
            canvas.greying_label("grey", Rect { width, ..place }, self.label, ink);
            canvas.wire("is_idle -> grey");
        } else {
            canvas.label(Rect { width, ..place }, self.label, ink);
        }
        if self.is_glossed {
            let style = Type(10, colour::NAME, ground);
            assert!(width + style.width(name) <= room, "{name} does not fit beside its label");
            canvas.label(after, name, style);
        }
        if unit_width > 0 {
            canvas.label(Rect { x: place.x + room, width: unit_width, ..place }, unit, faint);
        }
    }

    /// Says that it is idle and, if there is room, until when. Makes `is_idle` give 1 or 0.
    fn idle_note(&self, canvas: &mut Canvas, place: Rect, style: Type, object: &Description) {
        let (host, name) = (canvas.host, self.parameter.name);
        let fits = |note: &str| style.width(note) + 4 <= place.width;
        assert!(fits("idle"), "{name} has no room to say that it is idle");
        canvas.readout("note", place, style);
        canvas.tuck("state", idle::watcher(host, object, name));
        canvas.wire(
            "reports -> state -> [!= 0]is_idle
             state -> [sel 0]acts
             pd: acts -> [empty( -> note
             max: acts -> [set( -> text",
        );
        for (state, note) in [(1, "idle")].into_iter().chain(idle::notes(object)) {
            let note = if fits(note) { note } else { "idle" };
            let note = note.replace(' ', host.pick("\\ ", " "));
            canvas.wire(&format!("state -> [sel {state}] -> [{note}( -> note"));
        }
    }

    fn field(&self, canvas: &mut Canvas, field: Rect) -> i32 {
        let Message { name, kind, .. } = *self.parameter;
        canvas.wire(&format!("# {name}\nreports -> [route {name}]value"));
        let same = |word: String| (word.clone(), word);
        let words: Vec<_> = match kind {
            Kind::Switch => vec![("off".into(), "0".into()), ("on".into(), "1".into())],
            Kind::Choice(words) => words.iter().map(|&word| same(word.into())).collect(),
            Kind::Steps(steps) => steps.iter().map(|step| same(step.to_string())).collect(),
            Kind::Number | Kind::Whole => return self.number(canvas, field),
            _ => {
                canvas.list("list", field);
                canvas.wire(&format!("value -> list -> [prepend {name}] -> object"));
                return field.bottom();
            }
        };
        if canvas.host == Host::Max && !matches!(kind, Kind::Choice(_)) {
            // Its route tells 1 from 1.0.
            canvas.wire("value -> [i]whole");
            canvas.alias("value", "whole", "whole", 0);
        }
        choice(canvas, Flow::new(field), name, &words, self.idles_in.is_some())
    }

    fn number(&self, canvas: &mut Canvas, field: Rect) -> i32 {
        let Message { name, kind, min, max, .. } = *self.parameter;
        let is_whole = kind == Kind::Whole;
        // A bar is no way to choose a seed.
        let has_bar = !is_whole || max < 1e6;
        let width = if has_bar { NUMBER } else { NUMBER + 12 };
        let x = if has_bar { field.right() - width } else { field.x };
        canvas.number("number", Rect { x, width, ..field }, [min, max], is_whole);
        // Whole units are never rounded away, or the number could not be dragged.
        let shown = if is_whole { "$f1".into() } else { rounded(&format!("min({DIGIT}, 0.)")) };
        canvas.wire(&format!(
            "value -> [expr {shown}] -> number -> [clip {} {}] -> [{name} $1(setting -> object",
            float(min),
            float(max)
        ));
        if has_bar {
            canvas.slider("bar", rect(field.x, field.y + 1, field.width - NUMBER - 4, 15));
            if self.idles_in.is_some() {
                canvas.grey_slider("grey");
                canvas.wire("is_idle -> grey");
            }
            let [value, position] = self.taper();
            let [low, high] = self.range.map(float);
            let sent = if is_whole { "floor($f1 + 0.5)".into() } else { rounded(DIGIT) };
            canvas.wire(&format!(
                "value -> [clip {low} {high}] -> {position} -> bar
                 bar -> {value} -> [expr {sent}] -> [clip {low} {high}] -> setting"
            ));
        }
        field.bottom()
    }

    /// Boxes for the value at a position from 0 to 1, and for the position of a value.
    fn taper(&self) -> [String; 2] {
        // As in `Message::value_at`, the bar is even in a flattened scale.
        let signed = |power: f64| {
            format!("(($f1 > 0.) - ($f1 < 0.)) * pow($f1 * $f1, {})", float(power / 2.0))
        };
        let (ends, flatten, curve) = match self.taper {
            Taper::Log => (self.range.map(f64::ln), "log($f1)".into(), "exp($f1)".into()),
            Taper::Power(power) => {
                let ends = self.range.map(|end| end.abs().powf(power.recip()).copysign(end));
                (ends, signed(power.recip()), signed(power))
            }
            _ => (self.range, "$f1".to_owned(), "$f1".to_owned()),
        };
        let [start, span] = [ends[0], ends[1] - ends[0]].map(float);
        [
            format!("[expr ({start}) + {span} * $f1] -> [expr {curve}]"),
            format!("[expr ({flatten} - ({start})) / {span}]"),
        ]
    }
}

/// The power of ten of a number's third digit.
const DIGIT: &str = "floor(0.5 * log10($f1 * $f1 + 0.000000000001) + 0.00001) - 2.";

fn rounded(digit: &str) -> String {
    format!("floor($f1 / pow(10., {digit}) + 0.5) * pow(10., {digit})")
}

/// A button for each label, which sends `name` and its word. The one that `value` gives is lit.
fn choice(
    canvas: &mut Canvas,
    mut flow: Flow,
    name: &str,
    words: &[(String, String)],
    can_idle: bool,
) -> i32 {
    for (label, word) in words {
        canvas.lamp("option", flow.fit(label), label, colour::TRACK);
        if can_idle {
            canvas.grey_lamp("grey", "option");
            canvas.wire("is_idle -> grey");
        }
        canvas.wire(&format!(
            "option -> [{name} {word}( -> object
             value -> [route {word}]is_it -> [t b] -> [1( -> option
             is_it.1 -> [t b] -> [0( -> option"
        ));
    }
    flow.bottom()
}

/// The preset that an object starts as.
pub fn first_preset(object: &Description) -> &'static str {
    let plain = object.presets.iter().find(|preset| preset.settings.is_empty());
    plain.map_or("default", |preset| preset.name)
}

/// A button for each preset. The latest is lit, and marked while the sound differs from it. Gives
/// their bottom.
pub fn presets(
    canvas: &mut Canvas,
    [x, y]: [i32; 2],
    width: i32,
    object: &'static Description,
) -> i32 {
    let first = first_preset(object);
    let unnamed = (first == "default").then_some(first);
    let names: Vec<_> =
        unnamed.into_iter().chain(object.presets.iter().map(|it| it.name)).collect();
    let plain = names.iter().position(|name| *name == first).unwrap_or_default();
    canvas.wire("# presets");
    canvas.tuck("value", edited::watcher(canvas.host, object, &names, plain));
    canvas.wire("reports -> value");
    let mut flow = Flow::for_all(rect(x, y, width, BUTTON), &names);
    for (place, name) in names.iter().enumerate() {
        canvas.starred_lamp("option", flow.fit(name), name, colour::TRACK);
        canvas.wire(&format!(
            "option -> [preset {name}( -> object
             value -> [expr ($i1 == {place}) * $i2] -> [change -1] -> option"
        ));
    }
    flow.bottom()
}

/// Lays controls in `columns` across `area`, from its top. Gives their bottom.
pub fn grid<'a>(
    canvas: &mut Canvas,
    area: Rect,
    columns: i32,
    ground: u32,
    controls: impl IntoIterator<Item = Control<'a>>,
) -> i32 {
    const GAP: i32 = 12;
    let pitch = (area.width + GAP) / columns;
    let (mut column, mut top, mut bottom) = (0, area.y, area.y);
    for control in controls {
        let span = columns.min(1 + i32::from(control.is_wide()));
        if column + span > columns {
            (column, top) = (0, bottom + 2);
        }
        let corner = [area.x + column * pitch, top];
        bottom = bottom.max(control.add(canvas, corner, span * pitch - GAP, ground));
        column += span;
    }
    bottom
}

/// The parameters to show first: the speed, if it has one, and the main ones.
pub fn foremost(object: &Description) -> Vec<&'static Message> {
    let mut main: Vec<_> = object.main_parameters().collect();
    if !main.iter().any(|parameter| parameter.name == "speed") {
        main.splice(..0, object.message("speed"));
    }
    main
}

/// One control as a box with an inlet for reports and an outlet for messages, which starts the
/// watch itself and is saved with its patch. `name` must be its patch's only one.
pub fn alone(host: Host, name: &str, object: &Description, control: Control<'_>) -> Canvas {
    let mut canvas = Canvas::with_face(host, name, SIZE);
    let parameter = control.parameter.name;
    canvas.wire("[inlet]reports\n[t a a]object -> [outlet]");
    memory::keep(&mut canvas, object, Some(parameter), "object.1");
    canvas.wire(&format!("loaded -> [get {parameter}( -> object"));
    control.add(&mut canvas, [1, 0], SIZE[0] - 2, colour::WHITE);
    canvas.backdrop(0, colour::WHITE);
    canvas
}
