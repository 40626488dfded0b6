#!/usr/bin/env bash
# Checks that ironloop works away from its checkout: as a git dependency, as packages, and as an installed command.
#
# It takes what is committed, works in a temporary folder, and needs Cargo 1.90 or later to package two crates at once.
# Name some of `dependency`, `engine`, `packages` and `git-install` to check only those.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
work=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A home of its own keeps these sources out of the user's, and lets Cargo's copies of them be removed.
mkdir cargo-home
if [[ -f ${CARGO_HOME:-$HOME/.cargo}/config.toml ]]; then
    ln -s "${CARGO_HOME:-$HOME/.cargo}/config.toml" cargo-home/
fi
export CARGO_HOME=$work/cargo-home CARGO_TARGET_DIR=$work/target CARGO_TERM_COLOR=never
export CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

git init --quiet copy
git -C "$checkout" archive HEAD | tar -x -C copy
git -C copy add --all --force
git -C copy -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet --message copy

step() { printf '\n== %s\n' "$*"; }

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a command, which must print exactly the first argument.
prints() {
    local expected=$1 actual
    shift
    actual=$("$@") || fail "\`$*\` failed"
    [[ $actual == "$expected" ]] || fail "\`$*\` printed '$actual', not '$expected'"
}

check_dependency() {
    step "A new crate depends on ironloop by a git URL"
    mkdir -p app/src app/scripts
    cat >app/Cargo.toml <<END
[package]
name = "app"
version = "0.1.0"
edition = "2024"

[dependencies]
ironloop-runtime = { git = "file://$work/copy" }

[build-dependencies]
ironloop = { git = "file://$work/copy", default-features = false }

[workspace]
END
    # Its files are the manual's samples, each of which starts with its name.
    awk '/^## A first crate/ { is_inside = 1; next } /^## / { is_inside = 0 } /^```/ { file = "" }
        is_inside && /^\/\/ / { file = "app/" $2; next } file { print >file }' copy/docs/build-script.md
    printf '%s\n' '#![forbid(unsafe_code)]' '#![deny(warnings)]' "$(<app/src/main.rs)" >app/src/main.rs
    local app=(--manifest-path app/Cargo.toml) log
    prints 45 cargo run --quiet "${app[@]}"
    log=$(cargo tree "${app[@]}")
    [[ $log != *clap* ]] || fail "the command's dependencies are in the build"
    [[ $log != *pcre2* ]] || fail "a crate with no Riff compiles PCRE2"

    step "Editing the script rebuilds it"
    echo 'fn total(order, coupon) { order.prices[0] * discount(coupon) }' >app/scripts/pricing.rhai
    prints 2 cargo run --quiet "${app[@]}"

    step "Building again does nothing"
    log=$(cargo build --verbose "${app[@]}" 2>&1)
    [[ $log == *"Fresh app"* && $log != *Running* ]] || fail "the second build did some work: $log"

    step "A misspelt function is drawn at its place"
    echo 'fn total(order, coupon) { discont(coupon) }' >app/scripts/pricing.rhai
    log=$(cargo build "${app[@]}" 2>&1) && fail "the build went through"
    [[ $log == *scripts/pricing.rhai:1:27* && $log != *'error[E'* ]] || fail "the error is not the script's: $log"
}

check_engine_features() {
    local feature log
    for feature in only_i32 f32_float sync; do
        step "The feature \`$feature\` of rhai is refused by name"
        log=$(cargo check --quiet --manifest-path copy/examples/engine/Cargo.toml --features "rhai/$feature" 2>&1) &&
            fail "the build went through"
        [[ $log == *"evaluation panicked: "*"feature \`$feature\`"* ]] || fail "the error does not say why: $log"
    done
}

write_regex_script() {
    echo 'print(gsub("it is is so", /\b(\w+) \1\b/, "<$1>"))' >"$1"
}

# The program holds PCRE2, and asks the system for none.
holds_pcre2() {
    grep --quiet --text 'missing closing parenthesis' "$1" && ! grep --quiet --text 'libpcre2-8' "$1"
}

check_riff_dependency() {
    step "A crate with the feature riff builds PCRE2 for itself"
    mkdir -p riff-app/src riff-app/scripts
    cat >riff-app/Cargo.toml <<END
[package]
name = "riff-app"
version = "0.1.0"
edition = "2024"

[dependencies]
ironloop-runtime = { git = "file://$work/copy", default-features = false, features = ["riff"] }

[build-dependencies]
ironloop = { git = "file://$work/copy", default-features = false, features = ["riff"] }

[workspace]
END
    write_regex_script riff-app/scripts/twice.rf
    echo 'fn main() -> Result<(), ironloop::Error> { ironloop::compile("scripts/twice.rf") }' >riff-app/build.rs
    cat >riff-app/src/main.rs <<'END'
mod twice { ironloop_runtime::include_script!("twice"); }

fn main() -> Result<(), ironloop_runtime::Error> {
    twice::run().map(drop)
}
END
    prints 'it <is> so' cargo run --quiet --manifest-path riff-app/Cargo.toml
    holds_pcre2 target/debug/riff-app || fail "the application does not hold its own PCRE2"
}

check_packages() {
    step "cargo package verifies both crates"
    cargo package --quiet --manifest-path copy/Cargo.toml --package ironloop-runtime --package ironloop
    mkdir packages
    local crate file
    for crate in ironloop ironloop-runtime; do
        mkdir "packages/$crate"
        tar -xzf target/package/"$crate"-[0-9]*.crate -C "packages/$crate" --strip-components 1
        for file in README.md LICENSE-MIT LICENSE-APACHE; do
            [[ -s packages/$crate/$file ]] || fail "$crate is packaged without $file"
        done
    done

    step "The command installs from those packages"
    cargo install --quiet --debug --path packages/ironloop --root installed/packages \
        --config "patch.crates-io.ironloop-runtime.path='$work/packages/ironloop-runtime'"
}

check_git_install() {
    step "The command installs from a git URL"
    cargo install --quiet --debug --git "file://$work/copy" ironloop --root installed/git
}

check_installed_command() {
    local root=$1 name=${1##*/}
    step "The command from $name runs a script, with no sources and an empty cache"
    echo 'let total = 0; for n in 1..=10 { total += n; } print(total);' >sum.rhai
    prints 55 env IRONLOOP_CACHE="$work/cache-$name" "$root/bin/ironloop" run sum.rhai

    step "Its build --crate gives a project that builds alone"
    "$root/bin/ironloop" build sum.rhai --crate "project-$name"
    prints 55 cargo run --quiet --offline --manifest-path "project-$name/Cargo.toml"

    step "It links PCRE2 into a Riff script that has a regex, and into no other"
    write_regex_script twice.rf
    echo 'print(#split("a b c"))' >words.rf
    local script
    for script in twice words; do
        IRONLOOP_CACHE="$work/cache-$name" "$root/bin/ironloop" build $script.rf -o "$script-$name"
    done
    prints 'it <is> so' "./twice-$name"
    prints 3 "./words-$name"
    holds_pcre2 "twice-$name" || fail "the program does not hold its own PCRE2"
    ! holds_pcre2 "words-$name" || fail "a program with no regex holds PCRE2"

    step "A project with a regex builds alone too"
    "$root/bin/ironloop" build twice.rf --crate "riff-project-$name"
    prints 'it <is> so' cargo run --quiet --offline --manifest-path "riff-project-$name/Cargo.toml"
}

(($#)) || set -- dependency engine packages git-install
for part; do
    case $part in
    dependency)
        check_dependency
        check_riff_dependency
        ;;
    engine) check_engine_features ;;
    packages) check_packages ;;
    git-install) check_git_install ;;
    *) fail "there is no check named '$part'" ;;
    esac
done

rm -rf copy packages target/package cargo-home/git cargo-home/registry
for root in installed/*; do
    [[ ! -d $root ]] || check_installed_command "$work/$root"
done
step "All passed"
