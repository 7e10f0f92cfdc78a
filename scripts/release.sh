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
go run -ldflags "-X main.version=$version" ./cmd/exact man >"$stage/exact.1"

for target in ${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}; do
  os=${target%/*}
  name=exact-$version-$os-${target#*/}
  mkdir -p "$stage/$name/scripts"
  CGO_ENABLED=0 GOOS=$os GOARCH=${target#*/} \
    go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/exact
  cp -R README.md LICENSE CITATION.cff docs "$stage/exact.1" "$stage/$name/"
  cp scripts/check_certificate.py scripts/slurm.sh "$stage/$name/scripts/"
  # The binary holds its dependencies, so their licences go with it.
  GOOS=$os GOARCH=${target#*/} go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/exact | sort -u |
    while read -r module dir; do
      echo "== $module"
      find "$dir" -maxdepth 1 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' \) -exec cat {} +
    done >"$stage/$name/THIRD-PARTY-LICENSES"
  if [[ $os == windows ]]; then
    (cd "$stage" && python3 -m zipfile -c "$out/$name.zip" "$name")
  else
    tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
  fi
done
cd "$out"
shasum -a 256 "exact-$version-"* >SHA256SUMS
cat SHA256SUMS
