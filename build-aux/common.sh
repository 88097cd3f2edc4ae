# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash disable=SC2034
# What the scripts in this folder share. Sourcing it sets $root and $build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${REFUGIA_BUILD:-$root/_build}

# The major version of $CC if that is a GCC, and otherwise of the system's GCC.
gcc_version() {
    local compiler major clang
    read -ra compiler <<<"${CC:-gcc}"
    read -r major clang < <("${compiler[@]}" -E -P - <<<'__GNUC__ __clang__' 2>/dev/null) || true
    [[ $clang == __clang__ ]] || major=$(gcc -dumpversion)
    echo "${major%%.*}"
}

# packages_for PURPOSE...: one name a line.
packages_for() {
    local purpose names
    names=$(for purpose; do
        awk -v purpose="$purpose" '$1 == purpose { for (i = 2; i <= NF; i++) print $i }' \
            "$root/build-aux/packages.txt"
    done)
    [[ $names != *@GCC@* ]] || names=${names//@GCC@/$(gcc_version)}
    echo "$names"
}

# install_packages PURPOSE...: only those that are missing.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian: install the equivalents of build-aux/packages.txt yourself." >&2
        return
    fi
    local names
    # GCC comes first, since its version is in the name of another package.
    [[ " $* " != *" build "* ]] || install_missing gcc || return
    mapfile -t names < <(packages_for "$@")
    install_missing "${names[@]}"
}

install_missing() {
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}"
    # One unreachable source must not keep us from the others.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}"
}

# configure FOLDER [MESON-OPTION]...: quiet unless it fails, or finds no native code.
configure() {
    local folder=$1 output again=()
    shift
    [[ ! -f $folder/build.ninja ]] || again=(--reconfigure)
    if (($# || ${#again[@]} == 0)); then
        output=$(meson setup "${again[@]}" "$@" "$folder" "$root" 2>&1) || {
            echo "$output" >&2
            return 1
        }
    fi
    grep -q refugia-compiler "$folder/build.ninja" ||
        echo "Warning: this build has no native code, so long runs are slower. To get it, run:" \
            "meson setup --reconfigure -Dnative=enabled $folder" >&2
}

# compile FOLDER [TARGET]...: shows its progress on a terminal, and only its faults in a log.
compile() {
    local quiet=()
    [[ -t 1 ]] || quiet=(--quiet)
    ninja "${quiet[@]}" -C "$@"
}

# run_tests FOLDER [MESON-TEST-OPTION]...: ends with the count of test cases.
run_tests() {
    local log=$1/meson-logs/testlog.json status=0
    rm -f "$log"
    meson test --print-errorlogs -C "$@" || status=$?
    python3 "$root/build-aux/count-tests.py" "$log" && return "$status"
}
