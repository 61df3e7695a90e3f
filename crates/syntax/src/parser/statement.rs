//! The file, and the statements that declare nothing.

use tsbind_rules::Rule;

use super::expression::starts_expression;
use super::jsdoc::Placement;
use super::node::Mark;
use super::{Context, Parser};
use crate::flat::payload::MARK;
use crate::kind::Tag;
use crate::{Dialect, Modifiers, Role, SyntaxKind as K};

impl Parser<'_> {
    pub(super) fn source_file(&mut self) {
        if self.dialect == Dialect::Json {
            self.json_value();
        } else {
            self.sequence(|_| false, |p| p.statement(Role::Statement));
        }
        let mark = self.mark_documented(Placement::OwnLine);
        let end = self.token.end;
        self.bump();
        self.tree.push(mark.first, Tag::new(K::EndOfFileToken, Role::EndOfFile), 0, end, end);
        self.tree.push(0, Tag::new(K::SourceFile, Role::Root), 0, 0, end);
    }

    pub(super) fn statement(&mut self, role: Role) {
        self.nested(|p| p.statement_here(role));
    }

    fn statement_here(&mut self, role: Role) {
        // A comment before a parenthesis may be a cast, and belongs to the expression.
        let mark = if self.at(K::OpenParenToken) {
            self.mark()
        } else {
            self.mark_documented(Placement::OwnLine)
        };
        let kind = match self.token.kind {
            K::Identifier => self.expression_or_labeled_statement(),
            K::VarKeyword => return self.variable_statement(mark, role, Modifiers::empty()),
            K::IfKeyword => return self.if_statement(mark, role),
            K::ForKeyword => return self.for_statement(mark, role),
            K::OpenBraceToken => {
                self.braced_statements();
                K::Block
            }
            K::SemicolonToken => {
                self.bump();
                K::EmptyStatement
            }
            K::ReturnKeyword => self.exit_statement(K::ReturnStatement),
            K::ThrowKeyword => self.exit_statement(K::ThrowStatement),
            K::BreakKeyword => self.jump_statement(K::BreakStatement),
            K::ContinueKeyword => self.jump_statement(K::ContinueStatement),
            K::WhileKeyword => self.headed_statement(K::WhileStatement),
            K::WithKeyword => self.headed_statement(K::WithStatement),
            K::DoKeyword => self.do_statement(),
            K::SwitchKeyword => self.switch_statement(),
            K::TryKeyword | K::CatchKeyword | K::FinallyKeyword => self.try_statement(),
            K::DebuggerKeyword => {
                self.bump();
                self.semicolon();
                K::DebuggerStatement
            }
            _ if self.at_declaration() => return self.declaration(mark, role),
            kind if starts_expression(kind) => self.expression_or_labeled_statement(),
            _ => {
                self.tree.truncate(mark.first);
                return self.error(Rule::ExpectedStatement);
            }
        };
        self.finish(mark, kind, role);
    }

    fn expression_or_labeled_statement(&mut self) -> K {
        let mark = self.mark();
        self.expression(Role::Expression);
        if self.at(K::ColonToken)
            && let [label] = self.tree.since(mark.first)
            && label.tag.kind() == K::NameRef
        {
            label.tag = Tag::new(K::Name, Role::Label);
            self.bump();
            self.statement(Role::Statement);
            return K::LabeledStatement;
        }
        self.semicolon();
        K::ExpressionStatement
    }

    pub(super) fn block(&mut self, role: Role) {
        let mark = self.mark_documented(Placement::OwnLine);
        self.braced_statements();
        self.finish(mark, K::Block, role);
    }

    pub(super) fn braced_statements(&mut self) {
        if self.expect(K::OpenBraceToken) {
            self.sequence(|p| p.at(K::CloseBraceToken), |p| p.statement(Role::Statement));
            self.expect(K::CloseBraceToken);
        }
    }

    /// A keyword and the parenthesized expression after it.
    fn head(&mut self, keyword: K) {
        self.expect(keyword);
        self.expect(K::OpenParenToken);
        self.expression(Role::Expression);
        self.expect(K::CloseParenToken);
    }

    fn headed_statement(&mut self, kind: K) -> K {
        self.head(self.token.kind);
        self.statement(Role::Statement);
        kind
    }

    fn if_statement(&mut self, mut mark: Mark, role: Role) {
        let base = self.chain.len();
        loop {
            self.chain.push(mark);
            self.head(K::IfKeyword);
            self.statement(Role::ThenStatement);
            if !self.eat(K::ElseKeyword) {
                break;
            }
            if !self.at(K::IfKeyword) {
                self.statement(Role::ElseStatement);
                break;
            }
            mark = self.mark_documented(Placement::OwnLine);
        }
        self.finish_chain(base, K::IfStatement, role, Role::ElseStatement);
    }

    fn do_statement(&mut self) -> K {
        self.bump();
        self.statement(Role::Statement);
        self.head(K::WhileKeyword);
        self.eat(K::SemicolonToken);
        K::DoStatement
    }

    fn for_statement(&mut self, mark: Mark, role: Role) {
        self.bump();
        let is_await = self.eat(K::AwaitKeyword);
        self.expect(K::OpenParenToken);
        if !self.at(K::SemicolonToken) {
            self.within(self.context | Context::NO_IN, Self::for_initializer);
        }
        let kind = if is_await || self.at(K::OfKeyword) {
            self.expect(K::OfKeyword);
            self.assignment(Role::Expression);
            K::ForOfStatement
        } else if self.eat(K::InKeyword) {
            self.expression(Role::Expression);
            K::ForInStatement
        } else {
            self.expect(K::SemicolonToken);
            if !self.at(K::SemicolonToken) && !self.at(K::CloseParenToken) {
                self.expression(Role::Condition);
            }
            self.expect(K::SemicolonToken);
            if !self.at(K::CloseParenToken) {
                self.expression(Role::Incrementor);
            }
            K::ForStatement
        };
        self.expect(K::CloseParenToken);
        self.statement(Role::Statement);
        self.finish_with(mark, kind, role, if is_await { MARK } else { 0 });
    }

    fn for_initializer(&mut self) {
        let declares = match self.token.kind {
            K::VarKeyword | K::LetKeyword | K::ConstKeyword => true,
            // `for (using of xs)` assigns to `using`.
            K::UsingKeyword if self.peek().kind == K::OfKeyword => {
                matches!(
                    self.after(self.peek()).kind,
                    K::EqualsToken | K::SemicolonToken | K::ColonToken
                )
            }
            K::UsingKeyword | K::AwaitKeyword => self.starts_using(self.token),
            _ => false,
        };
        if declares {
            self.variable_declaration_list(Role::Initializer)
        } else {
            self.expression(Role::Initializer)
        }
    }

    fn exit_statement(&mut self, kind: K) -> K {
        self.bump();
        let needs_operand = kind == K::ThrowStatement && !self.token.starts_line();
        if needs_operand || !self.at_statement_end() {
            self.expression(Role::Expression);
        }
        self.semicolon();
        kind
    }

    fn jump_statement(&mut self, kind: K) -> K {
        self.bump();
        if !self.at_statement_end() {
            self.identifier(K::Name, Role::Label);
        }
        self.semicolon();
        kind
    }

    fn switch_statement(&mut self) -> K {
        self.head(K::SwitchKeyword);
        let mark = self.mark();
        if self.expect(K::OpenBraceToken) {
            self.sequence(|p| p.at(K::CloseBraceToken), Self::switch_clause);
            self.expect(K::CloseBraceToken);
        }
        self.finish(mark, K::CaseBlock, Role::CaseBlock);
        K::SwitchStatement
    }

    fn switch_clause(&mut self) {
        let mark = if self.at(K::CaseKeyword) {
            self.mark_documented(Placement::OwnLine)
        } else {
            self.mark()
        };
        let kind = if self.eat(K::CaseKeyword) {
            self.expression(Role::Expression);
            K::CaseClause
        } else {
            if !self.eat(K::DefaultKeyword) {
                self.error(Rule::ExpectedSwitchClause);
            }
            K::DefaultClause
        };
        self.expect(K::ColonToken);
        let is_over = |p: &Self| {
            matches!(p.token.kind, K::CaseKeyword | K::DefaultKeyword | K::CloseBraceToken)
        };
        self.sequence(is_over, |p| p.statement(Role::Statement));
        self.finish(mark, kind, Role::Clause);
    }

    fn try_statement(&mut self) -> K {
        if self.expect(K::TryKeyword) {
            self.block(Role::TryBlock);
        }
        if !self.at(K::CatchKeyword) && !self.at(K::FinallyKeyword) {
            self.error(Rule::ExpectedCatchOrFinally);
        }
        let mark = self.mark();
        if self.eat(K::CatchKeyword) {
            if self.eat(K::OpenParenToken) {
                self.variable_declaration(Role::VariableDeclaration);
                self.expect(K::CloseParenToken);
            }
            self.block(Role::Block);
            self.finish(mark, K::CatchClause, Role::CatchClause);
        }
        if self.eat(K::FinallyKeyword) {
            self.block(Role::FinallyBlock);
        }
        K::TryStatement
    }
}
