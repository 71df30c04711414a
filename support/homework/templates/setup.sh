#!/usr/bin/env bash
# Gradescope runs this once, to build its image. To try it elsewhere, set AUTOGRADER to a folder
# whose source/ holds this zip file's contents.
set -euo pipefail
# A container sees all of its host's cores, and has memory for only a few compilers.
export PATH="$HOME/.cargo/bin:$PATH" CARGO_BUILD_JOBS=2
cd "${AUTOGRADER:-/autograder}/source/proust"

if ! command -v cc > /dev/null || ! command -v curl > /dev/null; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes build-essential ca-certificates curl
fi
if ! command -v cargo > /dev/null; then
    curl --proto '=https' --tlsv1.2 --silent --show-error --fail https://sh.rustup.rs |
        sh -s -- -y --profile minimal --default-toolchain {rust}
fi

# Grading the model answers builds everything that a submission will need.
cargo fetch --locked
cargo build --locked --package proust-homework
scratch=$(mktemp -d)
cargo homework handout "$scratch/model" --through {last} --solved-through {last}
cargo homework grade "$scratch/model" {stages} --timeout 30
rm -r "$scratch"
