//! A sentence that has not been put into a language yet.

/// `message!("key", name = value, ...)`: the catalogues' entry `key`, with its arguments.
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::diagnostic::Message {
            key: $key,
            arguments: vec![$((stringify!($name), $crate::diagnostic::Argument::from($value))),*],
        }
    };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Text(String),
    /// Can choose a plural form.
    Number(usize),
    Message(Message),
    /// "a, b or c"
    AnyOf(Vec<Argument>),
    /// "a, b and c"
    AllOf(Vec<Argument>),
}

impl Argument {
    pub fn any_of<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::AnyOf(items.into_iter().map(Into::into).collect())
    }

    pub fn all_of<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::AllOf(items.into_iter().map(Into::into).collect())
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&String> for Argument {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<usize> for Argument {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}
