//! A lesson to print, from an instructor's positions.

use chalklight_core::noise::Hand;

use chalklight_core::prelude::*;

use super::html::{self, paragraphs};
use super::picture::Picture;
use super::question::{Answer, assumption};
use crate::diagram::svg::escaped;
use crate::drills::goal_in_words;

/// One web page with a section for each of the `answers`, which were given for `hand`.
pub fn handout(title: &str, hand: Hand, answers: &[Answer]) -> String {
    let mut body = paragraphs(&format!("{} {}", assumption(hand), html::KEY), "note");
    body.extend(answers.iter().zip(1..).map(|(answer, number)| section(answer, number)));
    html::document(title, &body)
}

fn section(answer: &Answer, number: usize) -> String {
    let (game, exercise) = (&answer.game, &answer.exercise);
    let title =
        if exercise.title.is_empty() { game.setup().profile().title } else { &exercise.title };
    let position = Picture::of(game);
    let goal = exercise.goal.map_or(String::new(), |goal| goal_in_words(&goal, game.setup()));
    let caption = paragraphs(&exercise.note, "own")
        + &paragraphs(&goal, "own")
        + &paragraphs(&answer.situation(), "note");
    let mut html =
        format!("<section class=\"position\"><h2 dir=\"auto\">{number}. {}</h2>\n", escaped(title));
    html += &html::figure(&position.clone().with_goal(exercise.goal), &caption);
    html.extend(
        answer.headed().iter().map(|(heading, shot)| html::suggestion(&position, heading, shot)),
    );
    html + "</section>\n"
}
