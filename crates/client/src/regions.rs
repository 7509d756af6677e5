//! How the window is shared out between the table and what is shown round it.

use egui::{Rect, pos2, vec2};

use crate::dialog::Page;

/// The height of a control, which suits a finger, and the gap between two. Both are in points.
pub(crate) const TARGET: f32 = 44.0;
pub(crate) const GAP: f32 = 6.0;
/// How far above a finger the thing is that it places, in points.
pub(crate) const LIFT: f32 = 56.0;
/// The widths of a drawer and of Home's column.
pub(crate) const DRAWER: f32 = 420.0;
pub(crate) const HOME: f32 = 460.0;
/// The shorter and the longer side of the least window that the screens are laid out for.
pub(crate) const LEAST_SIDES: [f32; 2] = [360.0, 640.0];

/// The shapes of window that have a layout of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    Wide,
    /// A phone on its side.
    Short,
    /// A phone that is upright.
    Narrow,
}

/// What there is to make room for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    pub page: Option<Page>,
    /// Whether Home is open, or a page that was reached from it.
    pub is_at_home: bool,
    /// Whether the result of the match is shown.
    pub has_result: bool,
    pub is_drill: bool,
    pub is_replay: bool,
    /// Whether the rules have given a choice, whose options have long labels.
    pub is_choosing: bool,
    /// Whether a finger plays, which needs a wheel and a longer gauge.
    pub is_touched: bool,
}

/// None of these overlaps `table`, or another that is in use at the same time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Regions {
    pub form: Form,
    pub board: Rect,
    pub caption: Rect,
    /// The buttons for the menu, the view, the effects, and the coach or the chat.
    pub toolbar: [Rect; 4],
    /// The calls and the tools.
    pub options: Rect,
    /// The small ball that opens the dial, the power gauge, and for a finger the wheel of fine aim.
    pub spin: Rect,
    pub gauge: Rect,
    pub wheel: Option<Rect>,
    /// What comes next, the hints, or a replay's controls.
    pub bottom: Rect,
    /// The room that is left for the table.
    pub table: Rect,
}

fn rect([left, top]: [f32; 2], [right, bottom]: [f32; 2]) -> Rect {
    Rect::from_min_max(pos2(left, top), pos2(right.max(left), bottom.max(top)))
}

fn at_most(rect: Rect, width: f32) -> Rect {
    Rect::from_center_size(rect.center(), vec2(rect.width().min(width), rect.height()))
}

impl Regions {
    pub(crate) fn new(window: Rect, needs: Needs) -> Self {
        let (width, height) = (window.width(), window.height());
        let mut regions = if width < 700.0 && width < height {
            Self::narrow(width, height, needs)
        } else if height < 540.0 || width < 700.0 {
            Self::short(width, height, needs)
        } else {
            Self::wide(width, height, needs)
        };
        let whole = window.shrink(2.0 * GAP);
        regions.table = match (needs.page, regions.form) {
            (Some(page), Form::Wide | Form::Short) if page.is_drawer() => {
                whole.with_max_x(whole.right() - DRAWER)
            }
            (Some(Page::Home), Form::Wide) => whole.with_min_x(HOME),
            _ if needs.is_at_home => whole,
            (None, Form::Wide) if needs.has_result => whole.with_min_x(HOME),
            _ => regions.table,
        };
        regions
    }

    fn wide(width: f32, height: f32, needs: Needs) -> Self {
        let rail = (0.11 * width).clamp(144.0, 180.0);
        let tool = |left: f32| rect([left, 8.0], [left + 54.0, 58.0]);
        let middle =
            |top: f32, bottom: f32| rect([rail + 16.0, top], [width - rail - 16.0, bottom]);
        let divide = if needs.is_drill { 44.0 } else { 64.0 };
        let mut table = rect([rail + 12.0, 124.0], [width - 92.0, height - 66.0]);
        let centred = table.with_max_x(width - table.left());
        if centred.width() > 1.7 * table.height() {
            table = centred;
        }
        let right = |top: f32, bottom: f32| rect([width - 84.0, top], [width - 8.0, bottom]);
        let foot = if needs.is_touched { (height - 170.0).min(480.0) } else { 322.0 };
        Self {
            form: Form::Wide,
            board: at_most(rect([128.0, 8.0], [width - 128.0, divide]), 660.0),
            caption: at_most(middle(divide + GAP, 118.0), 820.0),
            toolbar: [8.0, 66.0, width - 62.0, width - 120.0].map(tool),
            options: rect([8.0, 70.0], [8.0 + rail, height - 8.0]),
            spin: right(70.0, 148.0),
            gauge: right(154.0, foot),
            wheel: needs.is_touched.then(|| right(foot + GAP, (height - 8.0).min(foot + 240.0))),
            bottom: at_most(middle(height - 60.0, height - 8.0), 900.0),
            table,
        }
    }

    fn short(width: f32, height: f32, needs: Needs) -> Self {
        let tool = |[left, top]: [f32; 2]| rect([left, top], [left + 69.0, top + TARGET]);
        let middle = |top: f32, bottom: f32| rect([152.0, top], [width - 84.0, bottom]);
        let divide = if needs.is_drill { 32.0 } else { 50.0 };
        let band = if needs.is_choosing || needs.is_replay { 52.0 } else { 0.0 };
        let right = |top: f32, bottom: f32| rect([width - 78.0, top], [width - 6.0, bottom]);
        let table = middle(92.0, height - 4.0 - band);
        let wheel = needs.is_touched.then(|| table.with_min_x(table.right() - TARGET));
        Self {
            form: Form::Short,
            board: at_most(middle(4.0, divide), 660.0),
            caption: middle(divide + 3.0, 89.0),
            toolbar: [[4.0, 4.0], [79.0, 4.0], [4.0, 52.0], [79.0, 52.0]].map(tool),
            options: rect([4.0, 102.0], [148.0, height - 4.0]),
            spin: right(4.0, 82.0),
            gauge: right(88.0, (height - 4.0).min(if needs.is_touched { 420.0 } else { 300.0 })),
            wheel,
            bottom: middle(height - 52.0, height - 4.0),
            table: wheel.map_or(table, |wheel| table.with_max_x(wheel.left() - GAP)),
        }
    }

    fn narrow(width: f32, height: f32, needs: Needs) -> Self {
        let across = |top: f32, bottom: f32| rect([GAP, top], [width - GAP, bottom]);
        let row = height - 62.0;
        let tool = |left: f32| rect([left, row], [left + 48.0, height - GAP]);
        let options = across(row - GAP - if needs.is_choosing { 106.0 } else { TARGET }, row - GAP);
        let bottom = across(options.top() - GAP - TARGET, options.top() - GAP);
        let foot = if needs.is_replay { bottom.top() } else { options.top() };
        let level = rect([164.0, row], [width - 72.0, height - GAP]);
        let mut table = across(124.0, foot - GAP);
        let mut gauge = level;
        if needs.is_touched && !needs.is_replay && !needs.has_result {
            let column = table.with_min_x(table.right() - TARGET);
            gauge = column.shrink2(vec2(0.0, (column.height() - 340.0).max(0.0) / 2.0));
            table.max.x = column.left() - GAP / 2.0;
        }
        Self {
            form: Form::Narrow,
            board: rect([58.0, GAP], [width - GAP, 58.0]),
            caption: across(62.0, 120.0),
            toolbar: [rect([GAP, GAP], [54.0, 58.0]), tool(GAP), tool(58.0), tool(110.0)],
            options,
            spin: rect([width - 66.0, row], [width - GAP, height - GAP]),
            gauge,
            wheel: needs.is_touched.then_some(level),
            bottom,
            table,
        }
    }
}
