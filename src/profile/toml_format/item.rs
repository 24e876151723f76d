//! A TOML document as keys and values that remember their place.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::profile::mistake::{Mistake, advice};
use crate::sorting::Arrange;
use crate::text::clipped;

pub(crate) enum Value {
    Text(String),
    /// In decimal digits, since many codes are numbers.
    Number(String),
    List(Vec<Item>),
    Table(Vec<Item>),
    /// Of a type that profiles do not use.
    Other,
}

/// A key with its value, or a member of a list under the list's key.
pub(crate) struct Item {
    pub key: String,
    /// Offsets in the text.
    pub key_at: usize,
    pub value_at: usize,
    pub value: Value,
}

/// The document's keys, in the order of the text.
pub(crate) fn parse(text: &str) -> Result<Vec<Item>, Mistake> {
    let table = DeTable::parse(text).map_err(|error| {
        let at = error.span().map_or(0, |span| span.start);
        let line = text.get(text.get(..at).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1)..);
        let line = line.and_then(|rest| rest.lines().next()).unwrap_or_default();
        let key = line.split('=').next().unwrap_or_default();
        let fix = match error.message() {
            cause if cause.contains("duplicate") => "Give each key and each table once",
            _ if key.contains('*') && !key.contains('"') => "Put a key with a qualifier in quotes, as in \"N1*8S\"",
            _ if line.contains(['“', '”', '‘', '’']) => "Use straight quotes",
            _ if line.contains('=') => "Put words and codes in quotes, as in \"required\" or [\"01\", \"ZZ\"]",
            _ => "A line is a [table], a key = value, or a # comment",
        };
        Mistake::at(at, format!("This is not TOML: {}. {fix}", error.message()))
    })?;
    Ok(items(table.get_ref()))
}

fn items(table: &DeTable) -> Vec<Item> {
    let mut items: Vec<_> = table.iter().map(|(key, value)| item(key.get_ref(), key.span().start, value)).collect();
    items.arrange_by_key(|item| item.key_at);
    items
}

fn item(key: &str, key_at: usize, value: &Spanned<DeValue>) -> Item {
    let value_at = value.span().start;
    let value = match value.get_ref() {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(number) if number.radix() == 10 => Value::Number(number.as_str().into()),
        DeValue::Array(list) => Value::List(list.iter().map(|member| item(key, key_at, member)).collect()),
        DeValue::Table(table) => Value::Table(items(table)),
        _ => Value::Other,
    };
    Item { key: clipped(key, 200).into(), key_at, value_at, value }
}

impl Item {
    /// The mistake of a value that is not what the key `takes`.
    pub fn wrong(&self, takes: &str) -> Mistake {
        Mistake::at(self.value_at, format!("{} takes {takes}", self.key))
    }

    /// The mistake of a key that is none of the `known` ones.
    pub fn unknown(&self, place: &str, known: &[&str]) -> Mistake {
        Mistake::at(self.key_at, format!("{} is not a key of {place}{}", self.key, advice(&self.key, known)))
    }

    pub fn table(&self) -> Result<&[Item], Mistake> {
        match &self.value {
            Value::Table(items) => Ok(items),
            _ => Err(self.wrong(&format!("a table: write [{}] on a line of its own", self.key))),
        }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) | Value::Number(text) => Some(text),
            _ => None,
        }
    }

    pub fn count(&self) -> Result<u32, Mistake> {
        let count = self.text().and_then(|text| text.parse().ok()).filter(|&count| count > 0);
        count.ok_or_else(|| self.wrong("a whole number from 1 on"))
    }

    /// The members of a list with their offsets. One value stands for a list of one.
    pub fn words(&self) -> Result<Vec<(&str, usize)>, Mistake> {
        let members = match &self.value {
            Value::List(members) if !members.is_empty() => members,
            _ => std::slice::from_ref(self),
        };
        let mut words = Vec::new();
        for member in members {
            let word = member.text().filter(|text| !text.trim().is_empty());
            let word = word.ok_or_else(|| member.wrong("one or more values in quotes, as in [\"01\", \"ZZ\"]"))?;
            words.push((word.trim_end(), member.value_at));
        }
        Ok(words)
    }

    /// The meaning of the one of `names` that the value is.
    pub fn choice<T: Copy, const N: usize>(&self, names: [&str; N], meanings: [T; N]) -> Result<T, Mistake> {
        self.position(&names).map(|position| meanings[position])
    }

    fn position(&self, names: &[&str]) -> Result<usize, Mistake> {
        let text = self.text().unwrap_or_default();
        names.iter().position(|&name| name == text).ok_or_else(|| {
            let found = self.text().map_or("such a value".into(), |text| format!("\"{}\"", clipped(text, 40)));
            Mistake::at(self.value_at, format!("{} cannot be {found}{}", self.key, advice(text, names)))
        })
    }
}
