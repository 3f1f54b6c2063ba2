//! An object's page in Max's reference, which also feeds autocompletion and the Clue window.

use crate::reference::entries;
use anyhow::Result;
use noisesoff::{Description, Kind, Message};
use std::fmt::Write;

pub fn page(object: &Description) -> Result<String> {
    let mut page = format!(
        "<?xml version=\"1.0\" encoding=\"utf-8\" standalone=\"yes\"?>\n\
         <?xml-stylesheet href=\"./_c74_ref.xsl\" type=\"text/xsl\"?>\n\
         <c74object name=\"{}\" module=\"noisesoff\" category=\"noisesoff\">\n{}\n\
         <metadatalist><metadata name=\"tag\">noisesoff</metadata></metadatalist>\n",
        object.name,
        about(object.summary, object.details)
    );
    ports(&mut page, object)?;
    arguments(&mut page, object)?;
    methods(&mut page, object)?;
    attributes(&mut page, object)?;
    writeln!(page, "<seealsolist>")?;
    for other in noisesoff_catalog::objects().filter(|other| other.name != object.name) {
        writeln!(page, "<seealso name=\"{}\"/>", other.name)?;
    }
    Ok(page + "</seealsolist>\n</c74object>\n")
}

fn ports(page: &mut String, object: &Description) -> Result<()> {
    let reports = object.reports.iter().map(|(form, help)| format!(" {form}: {help}"));
    let information = format!("The answer to dump.{}", reports.collect::<String>());
    for (side, ports) in [("inlet", object.inlets), ("outlet", object.outlets)] {
        writeln!(page, "<{side}list>")?;
        for (id, port) in ports.iter().enumerate() {
            let kind = if port.signal { "signal" } else { "message" };
            writeln!(
                page,
                "<{side} id=\"{id}\" type=\"{kind}\">{}</{side}>",
                about(port.help, "")
            )?;
        }
        if side == "outlet" {
            let (id, text) = (ports.len(), about("Information", &information));
            writeln!(page, "<outlet id=\"{id}\" type=\"message\">{text}</outlet>")?;
        }
        writeln!(page, "</{side}list>")?;
    }
    Ok(())
}

fn arguments(page: &mut String, object: &Description) -> Result<()> {
    writeln!(page, "<objarglist>")?;
    for name in object.arguments.iter().chain(&["preset"]) {
        if let Some(message) = object.messages().find(|message| message.name == *name) {
            let (kind, text) = (type_of(message), explained(object, message));
            writeln!(
                page,
                "<objarg name=\"{name}\" optional=\"1\" type=\"{kind}\">{text}</objarg>"
            )?;
        }
    }
    Ok(writeln!(page, "</objarglist>")?)
}

fn methods(page: &mut String, object: &Description) -> Result<()> {
    writeln!(page, "<methodlist>")?;
    if let Some(bare) = object.messages().find(|message| Some(message.name) == object.bare) {
        let names: &[&str] = if size(bare) > 1 { &["list"] } else { &["int", "float"] };
        for name in names {
            let text = about(&format!("The same as {}.", bare.name), "");
            writeln!(page, "<method name=\"{name}\"><arglist/>{text}</method>")?;
        }
    }
    for action in entries::actions(object) {
        let optional = u8::from(matches!(action.kind, Kind::List(0, _)));
        let kind = if size(action) > 1 { "list" } else { type_of(action) };
        let takes = match action.kind {
            Kind::Nothing => String::new(),
            _ => format!("<arg name=\"value\" optional=\"{optional}\" type=\"{kind}\"/>"),
        };
        let (name, text) = (action.name, explained(object, action));
        writeln!(page, "<method name=\"{name}\"><arglist>{takes}</arglist>{text}</method>")?;
    }
    Ok(writeln!(page, "</methodlist>")?)
}

fn attributes(page: &mut String, object: &Description) -> Result<()> {
    writeln!(page, "<attributelist>")?;
    for parameter in object.parameters() {
        let form = format!(
            "get=\"1\" set=\"1\" type=\"{}\" size=\"{}\"",
            type_of(parameter),
            size(parameter)
        );
        writeln!(
            page,
            "<attribute name=\"{}\" {form}>{}<attributelist>\
             <attribute name=\"default\" {form} value=\"{}\"/></attributelist></attribute>",
            parameter.name,
            explained(object, parameter),
            escaped(&parameter.default().to_string())
        )?;
    }
    Ok(writeln!(page, "</attributelist>")?)
}

fn type_of(message: &Message) -> &'static str {
    match message.kind {
        Kind::Whole | Kind::Switch | Kind::Steps(_) => "int",
        Kind::Choice(_) | Kind::Text => "symbol",
        Kind::Words => "list",
        _ => "float",
    }
}

fn size(message: &Message) -> usize {
    if let Kind::List(_, most) = message.kind { most } else { 1 }
}

fn explained(object: &Description, message: &Message) -> String {
    let takes = match message.kind {
        Kind::Nothing => String::new(),
        _ if message.name == "preset" => {
            let presets = object.presets.iter();
            presets.map(|preset| format!(" {}: {}", preset.name, preset.help)).collect()
        }
        _ => format!(" Takes {}.", message.range()),
    };
    about(message.help, &format!("{}{takes}", message.help))
}

fn about(digest: &str, description: &str) -> String {
    let (digest, description) = (escaped(digest), escaped(description));
    format!("<digest>{digest}</digest><description>{description}</description>")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
