#!/usr/bin/env bash
# Installs the Debian packages that a task lacks, builds, and does the task.
# CMakePresets.json says how each build is configured, and which tests each task runs.
set -euo pipefail

usage() {
    cat >&2 <<'END'
Usage: packaging/dev.sh TASK [ARGUMENTS]
  run          open the window; the arguments go to leadlag-explorer
  build        leave leadlag and leadlag-explorer in build/bin/
  test         run the tests that need no outside program; the arguments go to ctest
  witnesses    run the others: those with Octave, scipy, TeX and more compilers as witnesses, and the long walk
  firmware     run exported C on a simulated ATmega328P and Cortex-M4
  portability  build and test with libc++, for armhf, aarch64 and Windows, or only those named; leave a zip in build/
  package      leave a .deb in build/, checked by lintian
  lint         check formatting, the order of includes, a file-by-file build, clang-tidy with its analyser, and the scripts
  sanitize     run the tests under AddressSanitizer and UBSan, then the threaded ones under ThreadSanitizer
  fuzz         fuzz each parser for ten minutes, or for the given number of seconds
  pictures     make the manual's pictures afresh, by following its tutorials in the real window
  benchmark    measure each speed figure beside its peer; the arguments name the parts to run
END
    exit 2
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

command_line_packages=(g++ cmake ninja-build ccache libfmt-dev nlohmann-json3-dev libcli11-dev libboost-dev
    libeigen3-dev libfast-float-dev libkissfft-dev libutfcpp-dev libsndfile1-dev zlib1g-dev libzip-dev libpugixml-dev libmatio-dev)
build_packages=("${command_line_packages[@]}"
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-wayland libgl-dev libqcustomplot-dev fonts-dejavu-core fonts-stix)
test_packages=("${build_packages[@]}" libgtest-dev librapidcheck-dev)
witness_packages=("${test_packages[@]}" clang python3-scipy python3-openpyxl octave octave-control ngspice
    poppler-utils texlive-latex-base locales git rustc nodejs default-jdk-headless)

install() {
    local missing=() package root_command=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian. Install the equivalents of these, then use CMake directly: ${missing[*]}" >&2
        exit 2
    fi
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || root_command=(sudo)
    "${root_command[@]}" apt-get update -qq
    "${root_command[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# configure PRESET
configure() {
    (cd "$root" && cmake --preset "$1" --log-level=WARNING >&2)
}

# compile PRESET [TARGET...]
compile() {
    local preset=$1
    shift
    configure "$preset"
    (cd "$root" && cmake --build --preset "$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" ${1:+--target "$@"} >&2)
}

# run_tests PRESET [ARGUMENTS OF CTEST]
run_tests() {
    (cd "$root" && ctest --parallel "$(nproc)" --preset "$@")
}

task_build() {
    install "${build_packages[@]}"
    compile default leadlag leadlag-explorer
}

task_run() {
    task_build
    if [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-}${QT_QPA_PLATFORM:-} && " $*" != *" --out"* && " $*" != *" --help"* ]]; then
        echo "There is no display to open the window on. This writes a plot without one:" >&2
        echo "  $build/bin/leadlag-explorer --plot response --out response.png" >&2
        exit 2
    fi
    exec "$build/bin/leadlag-explorer" "$@"
}

task_test() {
    install "${test_packages[@]}"
    compile tests
    run_tests tests "$@"
    echo "The tests that need outside programs, and the long walk, are run by: packaging/dev.sh witnesses" >&2
}

task_witnesses() {
    install "${witness_packages[@]}"
    compile tests
    run_tests witnesses "$@"
}

task_firmware() {
    install "${test_packages[@]}" gcc-avr avr-libc simavr gcc-arm-none-eabi qemu-system-arm
    compile tests leadlag-firmware-tests
    "$build/bin/leadlag-firmware-tests" "$@"
}

# Each platform has a preset and a toolchain file in tests/portability, and needs these packages.
declare -A platform_packages=(
    [libcxx]="clang-19 libc++-19-dev libc++abi-19-dev"
    [armhf]="g++-arm-linux-gnueabihf qemu-user"
    [aarch64]="g++-aarch64-linux-gnu qemu-user"
    [windows]="g++-mingw-w64-x86-64-posix libz-mingw-w64-dev wine wine64 zip")

check_platform() {
    local platform=$1 packages
    [[ -v platform_packages[$platform] ]] || usage
    read -ra packages <<<"${platform_packages[$platform]}"
    install "${packages[@]}"
    compile "$platform"
    run_tests "$platform"
}

pack_windows() {
    local folder=$build-portability/windows/leadlag archive=$build/leadlag-windows-x64.zip
    rm -rf "$folder" "$archive"
    mkdir -p "$folder/licences" "$build"
    x86_64-w64-mingw32-strip -o "$folder/leadlag.exe" "$folder/../bin/leadlag.exe"
    cp -r "$root/README.md" "$root/docs" "$root/resources/examples" "$folder"
    cp "$root/packaging/copyright" "$folder/licences/leadlag.txt"
    cp "$root/LICENSE" "$folder/licences/GPL-3.txt"
    local package # each of these is linked in
    for package in libfmt-dev nlohmann-json3-dev libcli11-dev libfast-float-dev libkissfft-dev libutfcpp-dev \
        libz-mingw-w64-dev mingw-w64-common; do
        cp "/usr/share/doc/$package/copyright" "$folder/licences/$package.txt"
    done
    (cd "$folder/.." && zip -qr "$archive" leadlag)
    echo "The command line for Windows is in $archive" >&2
}

task_portability() {
    install "${command_line_packages[@]}" googletest
    # A cross compiler may see these headers, but not the rest of /usr/include.
    mkdir -p "$build-portability/include"
    ln -sft "$build-portability/include" /usr/include/{boost,CLI,eigen3/Eigen,eigen3/unsupported,fast_float,fmt,kissfft,nlohmann,utf8}
    (($# > 0)) || set -- libcxx armhf aarch64 windows
    local platform
    for platform in "$@"; do
        check_platform "$platform"
        [[ $platform != windows ]] || pack_windows
    done
}

task_package() {
    install dpkg-dev file lintian
    task_build
    (cd "$build" && cpack -G DEB)
    lintian --fail-on error "$build"/leadlag_*.deb
}

# Runs clang-tidy on a build's own units, so that each heavy header is parsed once a folder.
tidy() {
    local folder=$1 units=$2
    shift 2
    sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' "$folder/compile_commands.json" | grep -e "$units" |
        grep -v -e _autogen -e /.rcc/ | sort -ur |
        xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p "$folder" --quiet --config-file .clang-tidy \
            --extra-arg=-Wno-unknown-warning-option --header-filter "^$root/(app|core|ui|tests)/" "$@" 2> >(grep -v ' generated\.$' >&2)
}

task_lint() {
    install "${test_packages[@]}" libbenchmark-dev clang-format clang-tidy flake8 mypy shellcheck
    cd "$root"
    find app core ui tests \( -name '*.cpp' -o -name '*.hpp' \) -exec clang-format --dry-run --Werror {} +
    flake8 --max-line-length 120 tests
    mypy --strict --ignore-missing-imports tests/benchmarks
    packaging/check-layers.sh
    shellcheck packaging/*.sh tests/*/*.sh .ci/run
    # File by file, as plain CMake builds: within a unit, a missing include goes unnoticed.
    # The software Wide refuses what would compile only where long double is the x87's.
    compile files
    compile everything
    tidy "$build" .
    # The analyser follows only a unit's main file, unless that has UnifiedSource in its path. The budget for each
    # function is a tenth of the usual one, which keeps all of core to a few minutes. Core has no `new` of its own, and
    # the leak check only mistakes std::function for one.
    configure analyser
    tidy "$build-UnifiedSource" "^$build-UnifiedSource/core/" \
        --checks='-*,clang-analyzer-*,-clang-analyzer-cplusplus.NewDeleteLeaks' \
        --extra-arg=-Xclang --extra-arg=-analyzer-config --extra-arg=-Xclang --extra-arg=max-nodes=22500
}

task_sanitize() {
    install "${witness_packages[@]}"
    local sanitizer
    for sanitizer in address thread; do
        compile "$sanitizer"
        run_tests "$sanitizer" "$@"
    done
}

task_fuzz() {
    install "${build_packages[@]}" clang libclang-rt-14-dev
    compile fuzz leadlag-fuzz
    local seeds name
    for seeds in "$root"/tests/fuzz/seeds/*; do
        name=$(basename "$seeds")
        mkdir -p "$build-fuzz/corpus/$name"
        LEADLAG_FUZZ_TARGET=$name "$build-fuzz/bin/leadlag-fuzz" -max_total_time="${1:-600}" -timeout=10 -max_len=4096 \
            -artifact_prefix="$build-fuzz/$name-" "$build-fuzz/corpus/$name" "$seeds"
    done
}

task_pictures() {
    install "${test_packages[@]}" pngquant
    compile tests leadlag-window-tests
    LEADLAG_PICTURES=$root/docs/pictures "$build/bin/leadlag-window-tests" --gtest_filter='Tutorial.*'
    pngquant --force --strip --nofs --ext .png "$root"/docs/pictures/*.png # they are compiled into the program
}

task_benchmark() {
    install "${build_packages[@]}" libbenchmark-dev python3-scipy python3-matplotlib python3-mpmath \
        octave octave-control xvfb xauth time
    compile benchmarks leadlag leadlag-explorer leadlag-benchmarks
    xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24" /usr/bin/python3 "$root/tests/benchmarks/compare.py" "$build/bin" "$@"
}

task=${1:-}
[[ $(type -t "task_$task") == function ]] || usage
shift
"task_$task" "$@"
