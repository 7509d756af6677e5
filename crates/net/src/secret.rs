//! Codes, tokens and seeds, from the system's own randomness.

/// With no `i`, `l`, `o` or `u`, which are misread. Each sign holds 5 bits.
const SIGNS: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";
/// The lengths in signs of a code, which holds 80 bits, and of a token, which holds 130 more.
const CODE: usize = 16;
const TOKEN: usize = CODE + 26;

fn signs<const COUNT: usize>() -> anyhow::Result<String> {
    let mut bytes = [0; COUNT];
    getrandom::fill(&mut bytes).map_err(anyhow::Error::msg)?;
    Ok(spelt(&bytes))
}

/// One sign for the low five bits of each byte.
pub(crate) fn spelt(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| char::from(SIGNS[usize::from(byte % 32)])).collect()
}

/// `typed` in lower case, if it is `count` signs. So it is safe in a file's name.
pub(crate) fn read_signs(typed: &str, count: usize) -> Option<String> {
    let signs = typed.trim().to_ascii_lowercase();
    (signs.len() == count && signs.bytes().all(|sign| SIGNS.contains(&sign))).then_some(signs)
}

/// A player's own secret, with which a `join` can be repeated.
pub fn key() -> anyhow::Result<String> {
    signs::<{ TOKEN - CODE }>()
}

/// Makes a new code, which names a match and its file.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn code() -> anyhow::Result<String> {
    signs::<CODE>()
}

/// Makes a token, which proves the right to a seat and begins with the match's code.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn token(code: &str) -> anyhow::Result<String> {
    Ok(code.to_owned() + &signs::<{ TOKEN - CODE }>()?)
}

/// A random seed of 53 bits, which any reader of JSON keeps whole.
pub fn seed() -> anyhow::Result<u64> {
    Ok(bits()? >> 11)
}

pub fn bits() -> anyhow::Result<u64> {
    getrandom::u64().map_err(anyhow::Error::msg)
}

/// A code as it was typed, if it has the form of one.
pub(crate) fn read_code(typed: &str) -> Option<String> {
    read_signs(typed, CODE)
}

pub fn code_of(token: &str) -> Option<String> {
    read_code(token.get(..CODE)?)
}

/// Compares two secrets in a time that does not depend on where they differ.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn is_same(token: &str, guess: &str) -> bool {
    let differences = token.bytes().zip(guess.bytes()).fold(0, |sum, (a, b)| sum | (a ^ b));
    token.len() == guess.len() && std::hint::black_box(differences) == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_reads_in_any_case_and_no_path_reads_as_one() {
        let code = code().unwrap();
        assert_eq!(read_code(&format!(" {}\n", code.to_uppercase())).as_ref(), Some(&code));
        let token = token(&code).unwrap();
        assert_eq!(code_of(&token).as_ref(), Some(&code));
        assert!(is_same(&token, &token) && !is_same(&token, &code) && !is_same(&token, ""));
        for wrong in ["", "../../../../../a", "0123456789abcde/", "0123456789abcdeé"] {
            assert_eq!((read_code(wrong), code_of(wrong)), (None, None));
        }
    }
}
