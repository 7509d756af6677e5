//! The command line that starts a bot.

use std::fmt;
use std::str::FromStr;

use crate::rules::MAX_NAME;

/// It is split into words as a shell would split it, but no shell ever sees it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Program {
    typed: String,
    pub(super) file: String,
    pub(super) arguments: Vec<String>,
}

impl Program {
    /// For the scoreboard: the end of the line, which is the part that tells one bot from another.
    pub(crate) fn name(&self) -> String {
        let signs = self.typed.chars().map(|sign| if sign.is_control() { ' ' } else { sign });
        signs.skip(self.typed.chars().count().saturating_sub(MAX_NAME)).collect()
    }
}

impl FromStr for Program {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, &'static str> {
        // On Windows a backslash belongs to a path, and escapes nothing.
        let line = if cfg!(windows) { typed.replace('\\', "/") } else { typed.to_owned() };
        let words = shlex::split(&line).ok_or("the bot's command line has an open quote")?;
        let (file, arguments) = words.split_first().ok_or("the bot's command line is empty")?;
        Ok(Self {
            typed: typed.trim().to_owned(),
            file: file.clone(),
            arguments: arguments.to_vec(),
        })
    }
}

impl fmt::Display for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.typed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_keep_a_word_whole_and_nothing_is_expanded() {
        let program: Program = " python3 'my bot.py' $HOME; ls ".parse().unwrap();
        assert_eq!(program.file, "python3");
        assert_eq!(program.arguments, ["my bot.py", "$HOME;", "ls"]);
        assert!("".parse::<Program>().is_err() && "bot 'open".parse::<Program>().is_err());
    }

    #[test]
    fn a_long_line_is_named_by_its_end() {
        let name = format!("python3 {}/bot.py", "é".repeat(90)).parse::<Program>().unwrap().name();
        assert!(name.chars().count() == MAX_NAME && name.ends_with("é/bot.py"));
    }
}
