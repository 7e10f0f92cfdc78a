#!/usr/bin/env bash
# Builds the release archives, and their checksums, into dist/ or the given folder.
#
#   scripts/release.sh 1.0.0 [FOLDER]
set -euo pipefail

if [[ $# -lt 1 || ! $1 =~ ^[0-9A-Za-z.+-]+$ ]]; then
  echo "usage: $0 VERSION [FOLDER]" >&2
  exit 2
fi
version=$1
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${2:-$root/dist}"
out=$(cd "${2:-$root/dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"
export CGO_ENABLED=0
common=$stage/common
mkdir "$common"

fail() {
  echo "$0: $*" >&2
  exit 1
}

# include PATH puts a file or folder into every archive, and with it all that its pages link to.
include() {
  local page link target
  tar -c --exclude __pycache__ --exclude '.*_cache' --exclude '*.egg-info' --exclude build -f - "$1" |
    tar -xf - -C "$common"
  for page in $(cd "$common" && find "$1" -name '*.md'); do
    for link in $(grep -o '](\([^)#: ]*\)[)#]' "$page" | sed 's/^](//; s/.$//'); do
      target=$(python3 -c 'import os, sys; print(os.path.normpath(sys.argv[1]))' "$(dirname "$page")/$link")
      [[ -e $target && $target != ..* ]] || fail "$page has a dead link to $link"
      [[ -e $common/$target ]] || include "$target"
    done
  done
}

# licences prints the licence texts of Go and of every module that the binary links.
licences() {
  local module dir files file
  {
    echo "go $(go env GOROOT)"
    go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/exact | sort -u
  } | while read -r module dir; do
    files=$(cd "$dir" && find . -maxdepth 2 -type f | grep -iE '^\./(licen[sc]e|copying|notice|patents)' | sort) ||
      fail "$module has no licence text in $dir"
    for file in $files; do
      printf '\n== %s: %s\n\n' "$module" "${file#./}"
      cat "$dir/$file"
    done
    if [[ $module == */freetype ]]; then # Its licence asks for this credit.
      printf '\nThis software is based in part on the work of the FreeType Team, under licenses/ftl.txt.\n'
    fi
  done
}

for path in LICENSE CITATION.cff docs examples python scripts/check_certificate.py scripts/slurm.sh README.md; do
  [[ ! -e $path ]] || include "$path"
done
go run -trimpath -ldflags "-X main.version=$version" ./cmd/exact man >"$common/exact.1"

for target in ${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}; do
  export GOOS=${target%/*} GOARCH=${target#*/}
  name=exact-$version-$GOOS-$GOARCH
  cp -R "$common" "$stage/$name"
  go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/exact
  licences >"$stage/$name/THIRD-PARTY-LICENSES"
  if [[ $GOOS == windows ]]; then
    (cd "$stage" && python3 -m zipfile -c "$out/$name.zip" "$name")
  else
    tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
  fi
done
cd "$out"
shasum -a 256 "exact-$version-"* >SHA256SUMS
cat SHA256SUMS
