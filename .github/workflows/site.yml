# Publishes the site on GitHub Pages. Under Settings > Pages, set the source to GitHub Actions, then
# run this from the Actions tab. Only the site is published, and it holds no answer.
# Pages from a private repository needs a paid plan: docs/browser.md has a way without one.
name: Site

on:
  workflow_dispatch:
    inputs:
      through:
        description: Publish the stages up to this one
        type: number
        default: 5

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown
      - run: cargo +stable homework site target/pages --through "$THROUGH"
        env:
          THROUGH: ${{ inputs.through }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: target/pages
      - id: deploy
        uses: actions/deploy-pages@v5
