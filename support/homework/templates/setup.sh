#!/usr/bin/env bash
# Gradescope runs this once, to build its image. To try it elsewhere, set AUTOGRADER to a folder
# whose source/ holds this zip file's contents.
set -euo pipefail
export PATH="$HOME/.cargo/bin:$PATH"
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
cargo homework handout "$scratch/model" --solved-through 5
cargo homework grade "$scratch/model" {stages} --timeout 30
rm -r "$scratch"
