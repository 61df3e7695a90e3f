# Runs the tests of the lossless and the flat tree, which hold the parser's `unsafe` code, under Miri.
# This workflow has not run yet.
name: Miri

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  syntax:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    env:
      # The tests read their fixtures. Rowan's thin pointers do not keep to Stacked Borrows.
      MIRIFLAGS: -Zmiri-disable-isolation -Zmiri-tree-borrows
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: rustup toolchain install nightly --profile minimal --component miri,rust-src --no-self-update
      - run: cargo +nightly miri test -p tsbind-syntax --lib -- tests::golden tests::values
