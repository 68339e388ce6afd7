# Builds what people install, and for a tag drafts a release of it. Nothing goes to a registry.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  binaries:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    env:
      # Spares Windows an assembler.
      AWS_LC_SYS_PREBUILT_NASM: "1"
      # A new Windows lacks the C runtime's DLL.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -Ctarget-feature=+crt-static
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: "1.95"
      - run: python packaging/notices.py binary --features aws-lc > LICENSE-THIRD-PARTY
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: "1.95"
          manylinux: "2_28"
          args: --release --features aws-lc --out dist
      - name: Crawl the sample site with the installed wheel
        run: |
          python -m pip install --no-index --find-links dist eigensite
          eigensite crawl tests/sample-site
          eigensite plan sample-site.esg | grep 'gift cards'
      - run: |
          mkdir packages
          cp dist/*.whl packages
          python packaging/archive.py packages
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: packages

  npm:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: "1.95"
          targets: wasm32-unknown-unknown
      - run: |
          web/build target/web/app.html
          mkdir packages
          npm pack ./web/pkg --pack-destination packages
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: packages

  draft:
    if: github.ref_type == 'tag'
    needs: [binaries, npm]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          path: packages
          merge-multiple: true
      - name: Check that the tag is the version
        run: test -f "packages/eigensite-${GITHUB_REF_NAME#v}.tgz"
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --notes-file CHANGELOG.md
        env:
          GH_TOKEN: ${{ github.token }}
