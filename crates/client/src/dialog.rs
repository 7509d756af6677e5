//! What can be open over the table.

use crate::library::FileKind;

/// Something that is open over the table. No more than one dialog is open at a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialog {
    Menu(Page),
    /// The large dial that sets the tip and the cue.
    Tip,
    /// The menu's page of keys, waiting for this one's new key.
    Rebinding(crate::settings::Shortcut),
    /// The file chooser, over a page of the menu. With no kind, it lists every file.
    Chooser(Page, Option<FileKind>),
    /// The table stands still while the path tracer refines its picture.
    Photo,
    /// A line is being typed to the other player.
    Chat,
    /// A [`Confirmation`] waits for its answer.
    Confirm,
}

/// A question before something that cannot be undone.
#[derive(Clone, Debug, PartialEq)]
pub struct Confirmation {
    /// The text that says what would happen.
    pub text: String,
    /// The labels of the buttons that agree and decline.
    pub yes: String,
    pub no: String,
    /// Whether the question is withdrawn when play moves on.
    pub is_about_the_table: bool,
}

impl Confirmation {
    pub(crate) fn new(text: impl Into<String>, yes: &str, no: &str) -> Self {
        Self { text: text.into(), yes: yes.into(), no: no.into(), is_about_the_table: false }
    }

    pub(super) fn about_the_table(self) -> Self {
        Self { is_about_the_table: true, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Page {
    Home,
    Pause,
    Profiles,
    Match,
    Host,
    Join,
    /// The QR code by which a phone joins a match that this window hosts.
    Phones,
    Ladder,
    Tournament,
    Record,
    Rewards,
    Practice,
    /// The balls and the rack of the practice table.
    SetUp,
    Replays,
    Review,
    /// All that the coach says of the position on the table.
    Advice,
    /// The list of a replay's shots.
    Shots,
    BotSeat,
    Comfort,
    Picture,
    Effects,
    Sound,
    Keys,
    Help,
    /// The referee's whole ruling on the last shot.
    Ruling,
}

/// The pages that are tabs of one screen, with that screen's title.
const GROUPS: [(&str, &[Page]); 3] = [
    ("Career", &[Page::Ladder, Page::Tournament, Page::Record, Page::Rewards]),
    ("Online", &[Page::Host, Page::Join]),
    ("Settings", &[Page::Comfort, Page::Picture, Page::Effects, Page::Sound, Page::Keys]),
];

impl Page {
    /// Its name, on its tab or at its head.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Home => "Home",
            Self::Pause => "Paused",
            Self::Profiles => "Players",
            Self::Match => "New match",
            Self::Host => "Host",
            Self::Join => "Join",
            Self::Phones => "Play a phone",
            Self::Ladder => "Ladder",
            Self::Tournament => "Tournament",
            Self::Record => "Record",
            Self::Rewards => "Rewards",
            Self::Practice => "Practice",
            Self::SetUp => "Set up the table",
            Self::Replays => "Replays",
            Self::Review => "Review",
            Self::Advice => "The coach",
            Self::Shots => "Shots",
            Self::BotSeat => "Who has the second seat?",
            Self::Comfort => "Play",
            Self::Picture => "Picture",
            Self::Effects => "Effects",
            Self::Sound => "Sound",
            Self::Keys => "Keys",
            Self::Help => "How to play",
            Self::Ruling => "The ruling",
        }
    }

    /// The title of its screen, and that screen's tabs if it has any.
    pub(crate) fn screen(self) -> (&'static str, &'static [Self]) {
        GROUPS.into_iter().find(|(_, tabs)| tabs.contains(&self)).unwrap_or((self.label(), &[]))
    }

    /// Whether it stands beside the table, so that the table shows each change as it is made.
    pub(crate) fn is_drawer(self) -> bool {
        matches!(self, Self::SetUp | Self::Shots | Self::Review | Self::Advice)
            || self.screen() == Self::Comfort.screen()
    }
}

impl Dialog {
    /// The page of the menu that it is, or belongs to.
    pub(super) fn page(self) -> Option<Page> {
        match self {
            Self::Menu(page) | Self::Chooser(page, _) => Some(page),
            Self::Rebinding(_) => Some(Page::Keys),
            Self::Tip | Self::Photo | Self::Chat | Self::Confirm => None,
        }
    }
}
