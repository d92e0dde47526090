# Sourced by the scripts here: moves to the checkout's root, and gives them $work, a folder that is removed at the end.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

maven() {
    mvn -B -q -Dstyle.color=never "$@"
}

# Copies the working tree, without what git ignores, to the folder $1.
copy_tree() {
    mkdir -p "$1"
    git ls-files -z --cached --others --exclude-standard |
        tar --null --ignore-failed-read --warning=no-failed-read -T - -cf - | tar -xf - -C "$1"
}

# Unpacks the zip that "mvn package" made as the folder $1.
unpack() {
    unzip -q "$root"/quant-cli/target/quant-*.zip -d "$work/unpacked"
    mv "$work"/unpacked/quant-* "$1"
}

# Prints the home of a JDK of version $1: $JAVA17_HOME or $JAVA25_HOME, or else one under /usr/lib/jvm.
jdk() {
    local named=JAVA$1_HOME home
    for home in "${!named-}" /usr/lib/jvm/*; do
        if [ -x "$home/bin/java" ] && grep -qs "^JAVA_VERSION=\"$1[.\"]" "$home/release"; then
            echo "$home"
            return
        fi
    done
    return 1
}

# Where .ci/install-tools puts conda-forge's JDK for Windows.
fetched_windows_jdk=/opt/quant-windows-jdk

# Prints the home of a JDK 17 for Windows: $WINDOWS_JDK, or else the fetched one.
windows_jdk() {
    local home=${WINDOWS_JDK:-$fetched_windows_jdk/Library/lib/jvm}
    [ -f "$home/bin/java.exe" ] && [ -d "$home/jmods" ] && grep -qs '^JAVA_VERSION="17[."]' "$home/release" && realpath "$home"
}

# Runs a command that must succeed with nothing on stderr. Its stdout is left in $work/out.
quietly() {
    "$@" >"$work/out" 2>"$work/err" || fail "exit $? from $*: $(cat "$work/err")"
    [ ! -s "$work/err" ] || fail "$* wrote to stderr: $(cat "$work/err")"
}
