//! A JSON value in few bytes. Each value begins with a tag, and a common word is a tag alone.

use serde_json::{Number, Value};

const NULL: u8 = 0;
const FALSE: u8 = 1;
const TRUE: u8 = 2;
/// It is followed by the number's eight bytes.
const FLOAT: u8 = 3;
/// These are followed by a length of one byte, and then the text, the items or the pairs.
const NUMBER: u8 = 4;
const STRING: u8 = 5;
const ARRAY: u8 = 6;
const OBJECT: u8 = 7;
/// The tags of the whole numbers from 0 begin here, and those of the words after them.
const ZERO: u8 = 8;
const FIRST_WORD: u8 = 128;
/// How deeply values may be nested.
const DEEPEST: usize = 8;

/// Links hold these by their places, so new words go at the end.
#[rustfmt::skip]
const WORDS: [&str; 88] = [
    "eight-ball", "nine-ball", "ten-ball", "straight-pool", "one-pocket", "blackball", "snooker",
    "three-cushion", "practice", "pool-7", "pool-8", "pool-9", "carom", "english",
    "game", "table", "physics", "race", "casual", "winner_breaks",
    "position", "cue_ball", "turn", "break", "in_hand", "score", "racks", "points", "run", "breaker",
    "racked", "idle", "kitchen", "d", "baulk", "on", "free_ball", "misses", "fouls", "groups",
    "push_out", "colour", "yellow", "green", "brown", "blue", "pink", "black", "white",
    "ball", "speed", "aim", "side", "top", "elevation", "cue", "jump", "pot", "pocket", "nominate",
    "safety", "foot-left", "foot-right", "head-left", "head-right", "side-left", "side-right",
    "length", "width", "cushion_height", "ball_radius", "ball_mass", "corner_pocket", "side_pocket",
    "sliding_friction", "rolling_friction", "spin_deceleration", "ball_friction", "ball_restitution",
    "cushion_restitution", "cushion_friction", "cushion_model", "tip_restitution", "cue_mass",
    "rolling_drag", "sliding_drag", "miscues", "follow_through",
];

/// No text, array or object of a link comes near 256 bytes or items.
pub(super) fn write(value: &Value, bytes: &mut Vec<u8>) {
    match value {
        Value::Null => bytes.push(NULL),
        Value::Bool(is_true) => bytes.push(if *is_true { TRUE } else { FALSE }),
        Value::Number(number) => write_number(number, bytes),
        Value::String(text) => write_string(text, bytes),
        Value::Array(items) => {
            bytes.extend([ARRAY, items.len() as u8]);
            items.iter().for_each(|item| write(item, bytes));
        }
        Value::Object(fields) => {
            bytes.extend([OBJECT, fields.len() as u8]);
            for (key, value) in fields {
                write_string(key, bytes);
                write(value, bytes);
            }
        }
    }
}

fn write_number(number: &Number, bytes: &mut Vec<u8>) {
    let text = number.to_string();
    match (number.as_u64(), number.as_f64()) {
        (Some(small), _) if small < u64::from(FIRST_WORD - ZERO) => bytes.push(ZERO + small as u8),
        (_, Some(float)) if number.is_f64() && text.len() >= size_of::<f64>() => {
            bytes.push(FLOAT);
            bytes.extend(float.to_le_bytes());
        }
        _ => write_text(NUMBER, &text, bytes),
    }
}

fn write_string(text: &str, bytes: &mut Vec<u8>) {
    match WORDS.iter().position(|word| *word == text) {
        Some(index) => bytes.push(FIRST_WORD + index as u8),
        None => write_text(STRING, text, bytes),
    }
}

fn write_text(tag: u8, text: &str, bytes: &mut Vec<u8>) {
    bytes.extend([tag, text.len() as u8]);
    bytes.extend(text.bytes());
}

/// Takes one value from the front of `bytes`.
pub(super) fn read(bytes: &mut &[u8]) -> Option<Value> {
    read_within(bytes, DEEPEST)
}

fn read_within(bytes: &mut &[u8], depth: usize) -> Option<Value> {
    let depth = depth.checked_sub(1)?;
    let text = |bytes: &mut &[u8]| {
        let length = usize::from(*bytes.split_off_first()?);
        String::from_utf8(bytes.split_off(..length)?.to_vec()).ok()
    };
    Some(match *bytes.split_off_first()? {
        NULL => Value::Null,
        tag @ (FALSE | TRUE) => Value::Bool(tag == TRUE),
        FLOAT => {
            Number::from_f64(f64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?))?.into()
        }
        NUMBER => Value::Number(text(bytes)?.parse().ok()?),
        STRING => text(bytes)?.into(),
        ARRAY => (0..*bytes.split_off_first()?)
            .map(|_| read_within(bytes, depth))
            .collect::<Option<_>>()?,
        OBJECT => {
            let count = *bytes.split_off_first()?;
            let field = |_| {
                let key = read_within(bytes, depth)?.as_str()?.to_owned();
                Some((key, read_within(bytes, depth)?))
            };
            Value::Object((0..count).map(field).collect::<Option<_>>()?)
        }
        tag @ ZERO..FIRST_WORD => (tag - ZERO).into(),
        tag => (*WORDS.get(usize::from(tag - FIRST_WORD))?).into(),
    })
}
