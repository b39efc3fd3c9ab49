#!/usr/bin/env bash
# Install the last commit from its git URL and from a wheel, and build in an empty folder with each.
set -euo pipefail
url="git+file://$(git rev-parse --show-toplevel)"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

build_with() {
  "${PYTHON:-python3}" -m venv "$1"
  "$1/bin/pip" install --quiet "$2"
  mkdir "$1/empty"
  (cd "$1/empty" && ../bin/curves build --format pdf 2>&1 | tail -n 1)
  for file in ads-dual-wall-us.pdf generic-metric-si.pdf handbook.pdf index.html; do
    test -s "$1/empty/output/$file"
  done
}

build_with from-git "$url"
from-git/bin/pip wheel --quiet --no-deps "$url"
build_with from-wheel ./discharge_curves-*.whl
