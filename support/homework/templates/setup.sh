#!/usr/bin/env bash
# Gradescope runs this once, to build its image. To try it elsewhere, set AUTOGRADER to a folder
# whose source/ holds this zip file's contents.
set -euo pipefail
# A container sees all of its host's cores, and has memory for only a few compilers.
export PATH="$HOME/.cargo/bin:$PATH" CARGO_BUILD_JOBS=2
cd "${AUTOGRADER:-/autograder}/source/proust"

if ! command -v cc > /dev/null || ! command -v curl > /dev/null; then
    if ! command -v apt-get > /dev/null; then
        echo "error: this image lacks a C compiler or curl, and has no apt-get to install them." >&2
        echo "In Gradescope, choose Ubuntu as the autograder's base image, and build it again." >&2
        exit 1
    fi
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes build-essential ca-certificates curl
fi
if ! command -v cargo > /dev/null; then
    # The newest Rust also compiles what students have written with a newer one than {rust}.
    curl --proto '=https' --tlsv1.2 --silent --show-error --fail https://sh.rustup.rs |
        sh -s -- -y --profile minimal --default-toolchain stable
fi

# Grading the model answers builds everything that a submission will need.
cargo fetch --locked
cargo build --locked --package proust-homework
scratch=$(mktemp -d)
cargo homework handout "$scratch/model" --through {last} --solved-through {last}
cargo homework grade "$scratch/model" {stages} --timeout 30
rm -r "$scratch"
