name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - name: The tag names the version in deno.json
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"

  check:
    needs: version
    uses: ./.github/workflows/ci.yml
    with:
      require-vectors: true

  # Both registries trust this workflow's identity, so no token is stored. Each has a job of its
  # own, so that one can be run again after the other has succeeded.
  jsr:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno publish

  npm:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Provenance needs the repository in package.json
        run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      # The first version goes up by hand. A tarball runs no scripts: `check` has seen the vectors.
      - name: Publish, unless this version is there
        run: |
          if npm view "@tessera/crypto@${GITHUB_REF_NAME#v}" version | grep -q .; then exit 0; fi
          npm pack
          npm publish ./tessera-crypto-*.tgz --provenance --access public
