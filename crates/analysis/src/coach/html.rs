//! The parts that a review's web page and a handout share.

use chalklight_core::sim::Strike;

use super::advice::Suggestion;
use super::picture::{self, Picture};
use crate::diagram::svg::escaped;

const STYLE: &str = include_str!("page.css");
/// How a picture is read.
pub(super) const KEY: &str = "A solid line is the cue ball's path, and a dashed one another ball's. A faint ball shows where it \
    stops. Blue dots are places where the cue ball may finish, and the small ball shows where the tip goes.";

/// A whole page with no script. `title` is plain text, and `body` is HTML.
pub(super) fn document(title: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n<h1 dir=\"auto\">{title}</h1>\n{body}</html>\n"
    )
}

/// A paragraph for each line of plain `text`.
pub(super) fn paragraphs(text: &str, class: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines
        .map(|line| {
            format!("<p class=\"{class}\" dir=\"auto\">{}</p>\n", escaped(&line.replace('\t', " ")))
        })
        .collect()
}

/// A picture with its `caption`, which is HTML.
pub(super) fn figure(picture: &Picture, caption: &str) -> String {
    let size = picture.size();
    format!(
        "<figure><div class=\"table\" style=\"--ratio:{:.4}\">{}</div><figcaption>{caption}</figcaption></figure>\n",
        size.x / size.y,
        picture.svg("role=\"img\" aria-label=\"The table from above\"")
    )
}

/// The caption of a stroke. All its words are plain text.
pub(super) fn caption(heading: &str, strike: &Strike, figures: &str, text: &str) -> String {
    let tip = picture::tip(strike, "class=\"cue-ball\" aria-hidden=\"true\"");
    let figures = format!("{figures}; cue at\u{a0}{:.1}\u{a0}m/\u{2060}s", strike.speed);
    format!(
        "{tip}<h4>{}</h4>{}{}",
        escaped(heading),
        paragraphs(&figures, "note"),
        paragraphs(text, "words")
    )
}

pub(super) fn suggestion(position: &Picture, heading: &str, shot: &Suggestion) -> String {
    figure(
        &position.suggesting(shot),
        &caption(heading, &shot.strike, &shot.chances(), &shot.sentence),
    )
}
