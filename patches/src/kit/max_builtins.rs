//! The inlets and outlets of the objects in our patches that are not ours. Max works these out
//! afresh as it loads, whatever the file says, and drops a cord that no longer fits.

/// By count of inlets and outlets.
const FIXED: &[((usize, usize), &str)] = &[
    ((0, 1), "inlet r"),
    ((0, 4), "key keyup"),
    ((1, 0), "comment out out~ outlet panel print s sdt.inertial sdt.modal"),
    ((1, 1), "attrui button click~ dbtoa~ deferlow dial adc~ in loadbang loadmess noise~ pcontrol"),
    ((1, 1), "pink~ prepend sdt.scraping~ slider sprintf toggle absolutepath tosymbol"),
    // A `prepend` that has a scripting name is written out as a box.
    ((1, 1), "newobj"),
    ((1, 2), "strippath thispatcher"),
    ((1, 2), "flonum multislider number opendialog patcherargs bendin"),
    ((1, 3), "change ctlin notein savedialog textbutton thispoly~ umenu"),
    ((1, 4), "dspstate~ lcd textedit"),
    ((2, 0), "ezdac~ scope~"),
    ((2, 1), "!= * *~ + +~ - -~ == > cycle~ delay f i message metro onepole~ peakamp~ sfrecord~"),
    ((2, 1), "spectroscope~"),
    ((2, 2), "kslider line~ maximum sfplay~ zl.compare zl.iter zl.join zl.len zl.reg zl.slice"),
    ((2, 2), "zl.group zl.nth stripnote"),
    ((2, 4), "poly"),
    ((3, 1), "atoi clip itoa"),
    ((3, 2), "line"),
    ((6, 1), "biquad~"),
    ((6, 2), "sdt.friction~"),
];

/// How many inlets and outlets one of these has in Max.
pub fn ports(class: &str, arguments: &[String]) -> (usize, usize) {
    let count = arguments.len();
    match class {
        "route" | "routepass" | "sel" => (count + 1, count + 1),
        "t" | "unpack" => (1, count),
        "pack" => (count, 1),
        "gate" => (2, arguments[0].parse().expect("a gate says how many outlets it has")),
        "expr" | "vexpr" => {
            let text = arguments.concat();
            let inlets = text.split('$').skip(1).filter_map(|rest| rest.get(1..2)?.parse().ok());
            (inlets.max().unwrap_or(1), 1)
        }
        _ => {
            let row = FIXED.iter().find(|(_, names)| names.split(' ').any(|name| name == class));
            row.unwrap_or_else(|| panic!("{class} is neither ours nor in this table")).0
        }
    }
}
