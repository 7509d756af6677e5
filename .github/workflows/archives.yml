# Packs the game for each desktop, and runs it from the unpacked archive.
name: Archives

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
  pack:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest system that builds it sets the oldest that runs it, so Linux builds in Ubuntu 22.04.
          - { os: ubuntu-24.04, container: "buildpack-deps:jammy", target: x86_64-unknown-linux-gnu }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-2022, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v4
      - name: Prepare the container
        if: matrix.container
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --default-toolchain none
          echo "$HOME/.cargo/bin" >> "$GITHUB_PATH"
      - name: Install Rust and the system's packages
        run: |
          rustup toolchain install stable --profile minimal --no-self-update
          rustup default stable
          scripts/packages
      - name: Check the pinned hashes
        run: cargo test --locked --package chalklight-core --test suite -- pinned
      - name: Pack
        id: pack
        run: |
          archive=$(scripts/pack ${{ matrix.target }})
          echo "archive=$archive" >> "$GITHUB_OUTPUT"
      - name: Run it unpacked
        env:
          ARCHIVE: ${{ steps.pack.outputs.archive }}
        run: |
          mkdir unpacked
          case $ARCHIVE in
            *.zip) unzip -q "$ARCHIVE" -d unpacked ;;
            *) tar -xzf "$ARCHIVE" -C unpacked ;;
          esac
          cd unpacked/*
          ./chalklight simulate examples/shot.json | grep hash
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: ${{ steps.pack.outputs.archive }}
          if-no-files-found: error
