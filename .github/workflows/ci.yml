name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian 12 with cargo, as .ci/run expects.
    container: rust:1-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache-dependency-path: tests/interop/go/**/go.sum
      # The runner owns the checkout, and the test of the git install clones it as root.
      - run: git config --global --add safe.directory "*"
      # The public vectors are not in the repository. With CI empty, the tests that read them are
      # reported as ignored instead of failing; every other check runs.
      - run: CI= .ci/run
