# What the scripts of this folder share. Each sources it, and then stands in the root of the checkout.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "$0")/.."

step() {
    printf '\n==> [%d:%02d] %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*"
    "$@"
}

# from_apt COMMAND PACKAGE: installs the package, unless the command is there.
from_apt() {
    command -v "$1" >/dev/null && return
    local sudo=()
    ((EUID == 0)) || sudo=(sudo)
    step "${sudo[@]}" apt-get update -qq
    step "${sudo[@]}" apt-get install -y -qq --no-install-recommends "$2"
}

# from_conda NAME PACKAGE…: installs packages of conda-forge in target/tools/NAME, once.
from_conda() {
    [[ -d target/tools/$1/bin ]] ||
        step micromamba create --yes --channel conda-forge --prefix "$PWD/target/tools/$1" "${@:2}"
}
