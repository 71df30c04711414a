# Checks every exercise on each push. The points are on the run's summary page.
name: Homework

on:
  push:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: homework-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - name: Install Rust
        run: rustup toolchain install {rust} --profile minimal && rustup default {rust}
      - uses: actions/cache/restore@v5
        id: cache
        with:
          key: homework-${{ runner.os }}-{rust}-${{ hashFiles('Cargo.lock') }}
          path: |
            ~/.cargo/registry
            target
      - name: Check the exercises
        run: cargo homework check --summary "$GITHUB_STEP_SUMMARY"
      # The check fails until every exercise is done, so the cache is saved whatever it says.
      - uses: actions/cache/save@v5
        if: ${{ !cancelled() && steps.cache.outputs.cache-hit != 'true' }}
        with:
          key: ${{ steps.cache.outputs.cache-primary-key }}
          path: |
            ~/.cargo/registry
            target
