//! Breaks words into lines, since SVG does not.

/// The width of a letter in font sizes. It is no less than that of the usual sans-serif fonts.
fn width(letter: char) -> f64 {
    match letter {
        ' ' | 'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '\'' => 0.33,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.42,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '¼' | '½' | '¾' => 1.0,
        'a'..='z' | '0'..='9' => 0.64,
        ..'\u{590}' => 0.82,
        _ => 1.25,
    }
}

/// The lines of `text`, each no wider than so many font sizes. A word that is wider is broken.
pub(crate) fn lines(text: &str, most: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut line, mut used) = (String::new(), 0.0);
    for word in text.split_whitespace() {
        let whole: f64 = word.chars().map(width).sum();
        for (index, letter) in word.chars().chain([' ']).enumerate() {
            let needed = if index == 0 { whole } else { width(letter) };
            if used + needed > most && letter != ' ' && !line.is_empty() {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
                used = 0.0;
            }
            line.push(letter);
            used += width(letter);
        }
    }
    lines.extend((!line.is_empty()).then(|| line.trim_end().to_owned()));
    lines
}

#[test]
fn no_line_is_too_wide_and_no_letter_is_lost() {
    for text in
        ["Half-ball off the left of the 5, to hide behind the 7", &"W".repeat(50), &"球".repeat(30)]
    {
        let lines = lines(text, 12.0);
        assert!(
            lines.len() > 1 && lines.iter().all(|it| it.chars().map(width).sum::<f64>() <= 12.0),
            "{lines:?}"
        );
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}
