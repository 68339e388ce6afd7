//! What each token of a title is there for.
//!
//! "How to Make the Best Focaccia" is about focaccia. On a large site the other words
//! show by being in many titles; on a small one they have to be known.

use super::lexicon::{Lexicon, Shape, Token};
use super::words::{is_hiragana, is_particle};
use crate::prelude::*;

/// Words that dress up a title, in lower case.
const DRESSING: &str = "best better easy easiest simple quick fast perfect ultimate complete \
    essential classic homemade diy top guide guides tutorial tips tricks ideas ways steps recipe \
    recipes review explained basics beginner beginners introduction make making use using choose \
    choosing get know need \
    beste besten einfach einfache einfacher schnell richtig selber selbst machen anleitung \
    ratgeber tipps rezept rezepte anfänger \
    meilleur meilleure meilleurs meilleures facile rapide maison recette conseils astuces comment \
    faire choisir \
    mejor mejores fácil casero casera receta guía consejos cómo hacer elegir \
    migliore migliori ricetta guida consigli fare \
    melhor melhores caseiro caseira receita guia dicas fazer \
    makkelijk recept maken gids przepis poradnik najlepszy najlepsze prosty zrobić \
    рецепт рецепты лучший лучшие простой классический домашний пошагово пошаговый сделать \
    приготовить выбрать советы tarifi nasıl yapılır rehberi";

/// The same in scripts without spaces, where they also show where a word ends.
const UNSPACED_DRESSING: &str = "作り方 使い方 選び方 やり方 とは について まとめ 方法 基本 簡単 初心者 \
    向け 徹底 解説 入門 おすすめ 如何 怎么 怎麼 怎样 做法 教程 指南 攻略 推荐 推薦 技巧 家常 简单 簡單 什么是 \
    什麼是 的 วิธีทำ วิธี สูตร ทำง่าย คืออะไร";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Subject,
    Dressing,
    /// A mark, a stop word or a particle.
    Glue,
}

/// By token.
pub(super) fn uses(lexicon: &Lexicon, tokens: &[Token]) -> Vec<Use> {
    let use_of = |(place, token): (usize, &Token)| {
        let form = lexicon.form(token);
        if !form.is_telling() || parts_words(lexicon, tokens, place) {
            return Use::Glue;
        }
        if form.shape == Shape::Word && is_dressing(&lexicon.spelling(token.form).to_lowercase()) {
            return Use::Dressing;
        }
        Use::Subject
    };
    let mut uses: Vec<Use> = tokens.iter().enumerate().map(use_of).collect();

    for start in 0..tokens.len() {
        if lexicon.form(&tokens[start]).shape == Shape::Syllable {
            let mut words = UNSPACED_DRESSING.split(' ');
            let length = words.find_map(|word| tokens_in(word, lexicon, &tokens[start..]));
            uses[start..start + length.unwrap_or(0)].fill(Use::Dressing);
        }
    }
    uses
}

fn is_dressing(word: &str) -> bool {
    DRESSING.contains(word) && DRESSING.split(' ').any(|known| known == word)
}

/// How many of the first tokens spell a word, if they do.
fn tokens_in(word: &str, lexicon: &Lexicon, tokens: &[Token]) -> Option<usize> {
    let mut rest = word;
    for (token, count) in tokens.iter().zip(1..) {
        rest = rest.strip_prefix(lexicon.spelling(token.form))?;
        if rest.is_empty() {
            return Some(count);
        }
    }
    None
}

/// Whether a token is a Japanese particle, and no syllable of a word in hiragana.
fn parts_words(lexicon: &Lexicon, tokens: &[Token], place: usize) -> bool {
    let is_other_script = |token: &Token| {
        !lexicon.form(token).is_mark() && !lexicon.spelling(token.form).starts_with(is_hiragana)
    };
    let neighbours = [tokens[..place].last(), tokens.get(place + 1)];
    is_particle(lexicon.spelling(tokens[place].form))
        && neighbours.into_iter().flatten().any(is_other_script)
}

/// Whether a word surely ends before the token at `place`.
pub(super) fn is_boundary(lexicon: &Lexicon, tokens: &[Token], uses: &[Use], place: usize) -> bool {
    let Some([left, right]) = tokens.get(place.wrapping_sub(1)..place + 1) else {
        return true;
    };
    let is_syllable = |token: &Token| lexicon.form(token).shape == Shape::Syllable;
    let is_kana = |token: &Token| lexicon.spelling(token.form).starts_with(is_hiragana);
    !(right.is_attached && is_syllable(left) && is_syllable(right))
        || uses[place - 1] != uses[place]
        || is_kana(left) && !is_kana(right)
}
