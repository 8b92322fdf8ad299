# shellcheck shell=bash
# Sourced by the other scripts: the Debian packages that each job needs, and how to get them.

# shellcheck disable=SC2034
BUILD_PACKAGES=(gcc libc6-dev pkg-config libasound2-dev libudev-dev)
WINDOW_PACKAGES=(libx11-6 libx11-xcb1 libxcursor1 libxi6 libxkbcommon0 libxkbcommon-x11-0)
TEST_PACKAGES=(
    xvfb openbox xdotool xclip libvulkan1 mesa-vulkan-drivers python3 man-db
    strace x11-xkb-utils lua5.4
    xdg-utils libglib2.0-bin shared-mime-info desktop-file-utils libfile-mimeinfo-perl
)

# Installs those of the packages that are missing. With no apt it only names them.
need_packages() {
    if [ "$(uname)" != Linux ]; then
        return
    fi
    if ! command -v apt-get > /dev/null; then
        echo "There is no apt here. If this fails, install your system's versions of: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        if [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null | sort -u)" != installed ]; then
            missing+=("$package")
        fi
    done
    if [ ${#missing[@]} -eq 0 ]; then
        return
    fi
    echo "Installing: ${missing[*]}" >&2
    # CI runs scripts side by side, and apt lets in only one at a time.
    local apt=(flock /var/lib/dpkg env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
    if [ "$(id -u)" -ne 0 ]; then
        apt=(sudo "${apt[@]}")
    fi
    # Standard input and output belong to the cart.
    {
        "${apt[@]}" update || echo "Going on with the package lists as they are." >&2
        "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
    } < /dev/null >&2
}

need_cargo() {
    PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
    if ! command -v cargo > /dev/null; then
        echo "Tapecade needs Rust 1.95 or later: see https://rustup.rs" >&2
        exit 2
    fi
}

# The linters and the browser driver of tests/web/package.json. They need Node.js 20 or later.
need_node_modules() {
    if ! command -v npm > /dev/null; then
        need_packages nodejs npm
    fi
    if ! cmp -s tests/web/package-lock.json tests/web/node_modules/.installed; then
        npm ci --prefix tests/web --no-audit --no-fund --ignore-scripts
        cp tests/web/package-lock.json tests/web/node_modules/.installed
    fi
}

# Runs a cargo command for another target: with rustup's copy of it, or else with Debian's Rust,
# which can build any target's standard library.
cargo_for() {
    local target=$1 command=$2
    shift 2
    local options=(--locked --target "$target" --target-dir "${CARGO_TARGET_DIR:-target}/platforms")
    if has_target "$target"; then
        cargo "$command" "${options[@]}" "$@"
    else
        need_packages rustc-web cargo-web rust-web-src
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo "$command" -Zbuild-std=std,panic_abort \
            "${options[@]}" "$@"
    fi
}

# Sets these flags, and others that keep this machine's paths out of what is built.
export_rust_flags() {
    local flags=(
        "$@"
        "--remap-path-prefix=$PWD=."
        "--remap-path-prefix=/usr/lib/rustlib/src/rust=/rust"
    )
    local registry
    # A registry's folder is there only once something has been fetched from it.
    cargo fetch --locked --quiet
    for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do
        flags+=("--remap-path-prefix=$registry=/crates")
    done
    local IFS=$'\x1f'
    export CARGO_ENCODED_RUSTFLAGS="${flags[*]}"
}

has_target() {
    [ -d "$(rustc --print target-libdir --target "$1")" ]
}

# Unpacks Debian's 64-bit ARM libraries into a folder, to link against and to run with under qemu.
# apt gets a state of its own there, so the system's architectures stay as they are.
need_arm_root() {
    local root=$1 package
    if [ -e "$root/unpacked" ]; then
        return
    fi
    mkdir -p "$root/apt/lists/partial" "$root/apt/archives/partial"
    touch "$root/apt/status"
    local apt=(
        apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Debug::NoLocking=1
        -o "Dir::State=$root/apt" -o "Dir::State::status=$root/apt/status" -o "Dir::Cache=$root/apt"
    )
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends \
        libasound2-dev libudev-dev libgcc-s1 "${WINDOW_PACKAGES[@]}"
    for package in "$root"/apt/archives/*.deb; do
        dpkg-deb --extract "$package" "$root"
    done
    touch "$root/unpacked"
}

# Tables of lines only serve backtraces, and take a good part of the time that the tests' build does.
use_quick_test_build() {
    export CARGO_PROFILE_DEV_DEBUG=${CARGO_PROFILE_DEV_DEBUG:-false}
}
