//! A macro's arguments: an optional path, and then `name = literal` options.

use std::{fmt::Display, ops::RangeInclusive, str::FromStr};

use proc_macro2::{Ident, Span, TokenStream};
use syn::{
    Error, Lit, LitStr, Result, Token,
    parse::{ParseStream, Parser},
};

pub struct Arguments {
    pub path: Option<LitStr>,
    options: Vec<(Ident, Lit)>,
}

impl Arguments {
    /// `names` are the options that the macro has.
    pub fn parse(tokens: TokenStream, names: &[&str]) -> Result<Self> {
        let parser = |input: ParseStream| {
            let mut arguments = Self {
                path: input.parse()?,
                options: Vec::new(),
            };
            while !input.is_empty() {
                if arguments.path.is_some() || !arguments.options.is_empty() {
                    input.parse::<Token![,]>()?;
                }
                if !input.is_empty() {
                    arguments.parse_option(input, names)?;
                }
            }
            Ok(arguments)
        };
        parser.parse2(tokens)
    }

    fn parse_option(&mut self, input: ParseStream, names: &[&str]) -> Result<()> {
        if !input.peek2(Token![=]) {
            return Err(input.error(format!(
                "expected a path in quotes, and then options as `name = value`. The names are: {}",
                names.join(", ")
            )));
        }
        let name: Ident = input.parse()?;
        if !names.iter().any(|known| name == known) {
            let message = format!("`{name}` is not one of the options: {}", names.join(", "));
            return Err(Error::new(name.span(), message));
        }
        if self.options.iter().any(|(given, _)| *given == name) {
            return Err(Error::new(name.span(), format!("`{name}` is given twice")));
        }
        input.parse::<Token![=]>()?;
        let value = input.parse().map_err(|error| {
            let message = format!(
                "`{name}` must be a literal: a macro cannot read a constant or run another macro"
            );
            Error::new(error.span(), message)
        })?;
        self.options.push((name, value));
        Ok(())
    }

    /// An error at the path, or at the whole macro if there is none.
    pub fn error(&self, cause: &str) -> Error {
        let span = self.path.as_ref().map_or(Span::call_site(), LitStr::span);
        Error::new(span, format!("{} {cause}", self.subject()))
    }

    fn subject(&self) -> String {
        match &self.path {
            Some(path) => format!("`{}`", path.value()),
            None => "the built-in typeface".into(),
        }
    }

    pub fn number<T>(&self, name: &str, range: RangeInclusive<T>) -> Result<Option<T>>
    where
        T: FromStr + PartialOrd + Display,
    {
        let kind = if "0.5".parse::<T>().is_ok() {
            "number"
        } else {
            "whole number"
        };
        let expected = format!("a {kind} from {} to {}", range.start(), range.end());
        self.option(name, &expected, |value| {
            let digits = match value {
                Lit::Int(value) => value.base10_digits(),
                Lit::Float(value) => value.base10_digits(),
                _ => return None,
            };
            digits.parse().ok().filter(|number| range.contains(number))
        })
    }

    pub fn text(&self, name: &str) -> Result<Option<String>> {
        self.option(name, "a string", |value| match value {
            Lit::Str(text) => Some(text.value()),
            _ => None,
        })
    }

    pub fn flag(&self, name: &str) -> Result<bool> {
        let flag = self.option(name, "`true` or `false`", |value| match value {
            Lit::Bool(flag) => Some(flag.value),
            _ => None,
        })?;
        Ok(flag == Some(true))
    }

    fn option<T>(
        &self,
        name: &str,
        expected: &str,
        read: impl Fn(&Lit) -> Option<T>,
    ) -> Result<Option<T>> {
        let Some((_, value)) = self.options.iter().find(|(given, _)| given == name) else {
            return Ok(None);
        };
        read(value).map(Some).ok_or_else(|| {
            let message = format!("`{name}` of {} must be {expected}", self.subject());
            Error::new(value.span(), message)
        })
    }
}
