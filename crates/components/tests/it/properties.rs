//! Any text gives a sound tree, in time that grows with its length and on a small stack.

use fastrand::Rng;
use tsbind_components::Framework;

use crate::checked_parse;

const FRAMEWORKS: [Framework; 3] = [Framework::Vue, Framework::Svelte, Framework::Astro];

const FRAGMENTS: &str = "<template>|</template>|<script>|<script setup lang=\"ts\">|<script src=|</script>|<style>|</style>|\
    v-bind(|<p|<A.b|<a-b|<textarea>|</p>|</A.b>|</|<|>|/>|<>|<!--|-->| | |\n|\"|'|`|=|{|}|{{|}}|(|)|[|]|,|;|é|\u{a0}|\
    a|a in b|=>|/|/*|*/|//|/** @typedef {a} b */|&amp;|&| v-for=\"| #a=\"| :b| @c=\"| v-é:[| ref=\"| v-pre|{#if |{:else|\
    {/if}|{#each | as |{/each}|{#await | then |{:then |{#snippet a(|{/snippet}|{@const | let:a| bind:a| use:|{...|---|\n---\n";

#[test]
fn random_fragments() {
    let fragments: Vec<_> = FRAGMENTS.split('|').collect();
    let rounds = std::env::var("TSBIND_ROUNDS").map_or(4_000, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let text: String = (0..rng.usize(..24)).map(|_| *rng.choice(&fragments).unwrap()).collect();
        for framework in FRAMEWORKS {
            for start in ["", "<template><p ", "<template>", "{(a = "] {
                checked_parse(&[start, &text].concat(), framework);
            }
        }
    }
}

#[test]
fn markup_of_any_depth_needs_no_stack() {
    const DEPTH: usize = 20_000;
    let nested = |open: &str, close: &str| open.repeat(DEPTH) + &close.repeat(DEPTH);
    let errors = |text: String, framework| {
        let parse = move || {
            checked_parse(&text, framework).errors.first().map(|it| it.rule().code().unwrap())
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(parse).unwrap().join().unwrap()
    };
    let vue = format!("<template>{}</template>", nested("<p v-for='a in b'>", "</p>"));
    assert_eq!(errors(vue, Framework::Vue), None);
    assert_eq!(errors(nested("{#each a as b}", "{/each}"), Framework::Svelte), None);
    assert_eq!(errors(nested("<p>", "</b>"), Framework::Astro), None);
    // Code in markup in code is nesting like any other, and has its limit.
    assert_eq!(errors(nested("<p>{", "}</p>"), Framework::Astro), Some(2563));
}
