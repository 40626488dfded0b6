//! Marks on tokens, which say what line of the script they come from.

use std::cell::RefCell;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::analysis::typed::{Expr, Instance, InstanceKind, Kind};
use crate::emit::Emitter;
use crate::emit::functions::Writer;
use crate::ir::FunctionKind;
use crate::source::{ScriptLine, Span};

#[derive(Default)]
pub struct Marks(RefCell<Vec<Mark>>);

#[derive(Clone)]
pub struct Mark {
    pub role: Role,
    pub line: Option<ScriptLine>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Role {
    /// One that the script names and defines on the mark's line.
    Function(String),
    /// It only passes calls on to such a function, from inside the program.
    Adapter(String),
    /// A closure or a top level.
    Body,
    Constant,
    Statement,
    Operand,
}

/// The words that a mark was around.
pub struct Stretch {
    pub mark: Mark,
    pub words: Range<usize>,
    /// The index of the stretch that it is in.
    pub parent: Option<usize>,
    /// That of the last one to end before it starts.
    pub previous: Option<usize>,
}

impl Marks {
    /// An invisible group that starts with `@` and the mark's index, as no Rust does.
    fn put(&self, mark: Mark, tokens: TokenStream) -> TokenStream {
        if tokens.is_empty() {
            return tokens;
        }
        let mut marks = self.0.borrow_mut();
        let index = Literal::usize_unsuffixed(marks.len());
        marks.push(mark);
        TokenTree::from(Group::new(Delimiter::None, quote!(@ #index #tokens))).into()
    }

    /// The bare tokens, the stretches in the order of their starts, and how many words there are.
    pub(super) fn take_out(self, tokens: TokenStream) -> (Vec<TokenTree>, Vec<Stretch>, usize) {
        let mut remover =
            Remover { marks: self.0.into_inner(), stretches: Vec::new(), ended: None, words: 0 };
        let mut bare = Vec::new();
        remover.copy(tokens, None, &mut bare);
        (bare, remover.stretches, remover.words)
    }
}

struct Remover {
    marks: Vec<Mark>,
    stretches: Vec<Stretch>,
    ended: Option<usize>,
    words: usize,
}

impl Remover {
    fn copy(
        &mut self,
        tokens: impl IntoIterator<Item = TokenTree>,
        parent: Option<usize>,
        out: &mut Vec<TokenTree>,
    ) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.copy_group(group, parent, out),
                TokenTree::Punct(_) => out.push(token),
                TokenTree::Ident(_) | TokenTree::Literal(_) => {
                    self.words += 1;
                    out.push(token);
                }
            }
        }
    }

    fn copy_group(&mut self, group: Group, parent: Option<usize>, out: &mut Vec<TokenTree>) {
        let (delimiter, tokens) = (group.delimiter(), group.stream());
        // With one owner left, the tokens are moved and not cloned.
        drop(group);
        let mut tokens = tokens.into_iter().peekable();
        let is_sign = |token: &TokenTree| matches!(token, TokenTree::Punct(sign) if sign.as_char() == '@');
        let index = tokens.next_if(is_sign).and_then(|_| tokens.next()?.to_string().parse::<usize>().ok());
        if let Some(index) = index {
            let (own, start) = (self.stretches.len(), self.words);
            self.stretches.push(Stretch {
                mark: self.marks[index].clone(),
                words: start..start,
                parent,
                previous: self.ended,
            });
            self.copy(tokens, Some(own), out);
            self.stretches[own].words.end = self.words;
            self.ended = Some(own);
        } else {
            let mut inner = Vec::with_capacity(tokens.size_hint().0);
            self.copy(tokens, parent, &mut inner);
            // One word, or one invisible group, is in one piece anyway, and syn is quicker without a group around it.
            match inner.as_slice() {
                [TokenTree::Ident(_) | TokenTree::Literal(_)] if delimiter == Delimiter::None => {
                    out.append(&mut inner)
                }
                [TokenTree::Group(only)] if [delimiter, only.delimiter()] == [Delimiter::None; 2] => {
                    out.append(&mut inner)
                }
                _ => out.push(Group::new(delimiter, inner.into_iter().collect()).into()),
            }
        }
    }
}

impl Emitter<'_> {
    /// None for text that no file holds, as `eval` is given.
    fn script_line(&self, span: Span) -> Option<ScriptLine> {
        let is_in_a_file = self.program.modules.iter().any(|module| module.file == span.file);
        is_in_a_file.then(|| self.sources.line(span))
    }

    pub(in crate::emit) fn marked_constant(&self, span: Span, tokens: TokenStream) -> TokenStream {
        self.marks.put(Mark { role: Role::Constant, line: self.script_line(span) }, tokens)
    }

    pub(in crate::emit) fn marked_function(&self, instance: &Instance, tokens: TokenStream) -> TokenStream {
        let function = &self.program.functions[instance.function];
        let role = match (function.kind, instance.kind) {
            (FunctionKind::TopLevel | FunctionKind::Closure | FunctionKind::Class, _) => Role::Body,
            (_, InstanceKind::Export(_)) => Role::Function(function.name.clone()),
            (_, InstanceKind::Function | InstanceKind::Part(_)) if !function.is_stub => {
                Role::Function(function.name.clone())
            }
            _ => Role::Adapter(function.name.clone()),
        };
        let line = self.script_line(function.span).filter(|_| function.kind != FunctionKind::TopLevel);
        self.marks.put(Mark { role, line }, tokens)
    }
}

impl Writer<'_, '_> {
    /// What `print` gives, in a mark if the expression is on another line than the code around it.
    pub fn marked(
        &mut self,
        role: Role,
        expr: &Expr,
        print: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        // Lowering gives the function's own span to what it adds.
        let whole = self.cx.program.functions[self.instance.function].span;
        let origin = expr.origin.filter(|&span| span != whole && !matches!(expr.kind, Kind::Block(_)));
        let line = origin.and_then(|span| self.cx.script_line(span));
        if line.is_none() || line == self.line || self.columns.is_some() {
            return print(self);
        }
        let around = std::mem::replace(&mut self.line, line);
        let tokens = print(self);
        self.line = around;
        self.cx.marks.put(Mark { role, line }, tokens)
    }
}
