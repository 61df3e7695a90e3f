# Builds the npm packages on each platform, and tests them as a user without Rust would install them.
# It publishes nothing: the packages are artifacts of the run.
name: Packages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: packages-${{ github.ref }}
  cancel-in-progress: true

jobs:
  packages:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # A binary needs a glibc at least as new as that of the system which built it.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: darwin-arm64, runner: macos-latest }
          - { platform: win32-x64, runner: windows-latest }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - name: Install Rust
        run: |
          rustup toolchain install stable --profile minimal --component llvm-tools --target wasm32-unknown-unknown --no-self-update
          rustup default stable
      - name: Build
        run: cargo xtask dist
      - name: Test
        run: |
          (cd xtask/conformance && npm ci --ignore-scripts --no-audit --no-fund)
          (cd npm && npm test)
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.platform }}
          path: target/dist/*
          if-no-files-found: error
