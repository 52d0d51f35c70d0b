# The cache, and Debian's packages. They come through the machine's own apt sources, with lists of
# our own for arm64, and are unpacked here: nothing is installed.

open_cache() {
    mkdir -p "$cache" 2>/dev/null || fail "cannot make the cache $cache; give another with --cache"
    cache=$(realpath "$cache")
    require_plain_path "$cache" "give another with --cache"
    require_plain_path "$work" "set TMPDIR to another folder"
}

require_plain_path() {
    [[ $1 != *[[:space:]:,#$%]* ]] ||
        fail "the kernel's makefiles cannot work in '$1', with a space or one of :,#\$% in its path; $2"
}

# One run at a time adds to the cache. It keeps the lock until it ends.
lock_cache() {
    [ -z "${locked:-}" ] || return 0
    [ -w "$cache" ] || fail "cannot write in the cache $cache; give another with --cache"
    exec 9>"$cache/lock"
    flock -n 9 || { say "waiting for another run to fill the cache" && flock 9; }
    locked=yes
    rm -rf "$cache"/*.new
}

# cached NAME FUNCTION [ARGUMENT...]: sets $entry to a folder of the cache. If there is none yet,
# the function fills $new, which then appears whole or not at all.
cached() {
    local name=$1 new=$cache/$1.new
    shift
    [ -d "$cache/$name" ] || lock_cache
    if [ ! -d "$cache/$name" ]; then
        mkdir "$new"
        "$@"
        mv -T "$new" "$cache/$name"
    fi
    entry=$cache/$name
}

digest() {
    sha256sum | cut -c1-16
}

# Fetches the lists of packages, once in a run that needs them.
open_apt() {
    [ ! -f "$work/apt.conf" ] || return 0
    require_tools apt-get=apt dpkg-deb=dpkg
    say "fetching Debian's list of arm64 packages; what follows is kept in $cache"
    mkdir -p "$cache"/apt/{lists/partial,archives}
    : >"$cache/apt/status"
    cat >"$work/apt.conf" <<END
Dir::State::Lists "$cache/apt/lists";
Dir::State::status "$cache/apt/status";
Dir::State::extended_states "$cache/apt/states";
Dir::Cache "$cache/apt";
Dir::Cache::pkgcache "$work/packages.bin";
Dir::Cache::srcpkgcache "";
#clear APT::Architectures;
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT::Architecture "arm64";
APT::Architectures { "arm64"; "$(dpkg --print-architecture)"; };
APT::Sandbox::User "$(id -un 2>/dev/null || true)";
Acquire::Languages "none";
Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled "false";
END
    # One source that fails need not matter; a package that is then missing is reported.
    apt_get update || true
}

apt_get() {
    apt-get -c "$work/apt.conf" $([ -t 2 ] || echo -qq) "$@" >&2
}

# depends PACKAGE...: prints what they depend on.
depends() {
    { apt-cache -c "$work/apt.conf" depends --important "$@" 2>/dev/null || true; } |
        sed -n 's/^ *|\?\(Pre\)\?Depends: \([^<:]*\).*/\2/p' | grep . | sort -u || true
}

# download PACKAGE...: leaves them, and nothing else, in $work/debs.
download() {
    local bytes
    rm -rf "$work/debs" && mkdir "$work/debs"
    bytes=$(cd "$work/debs" && apt-get -c "$work/apt.conf" -qq download --print-uris "$@" 2>/dev/null |
        awk '{ sum += $3 } END { print sum }') ||
        fail "apt cannot find $1; the guest needs the machine's apt sources to offer Debian's" \
            "arm64 packages, or APT_CONFIG to name a configuration that does; if they do, the" \
            "cache is for a kernel that Debian has withdrawn, so delete $cache"
    say "fetching $1$([ $# = 1 ] || echo " and $(($# - 1)) more") ($((bytes / 1000000 + 1)) MB)"
    (cd "$work/debs" && apt_get download "$@") || fail "cannot download $1; check the network"
}

# unpack FOLDER PACKAGE...
unpack() {
    local folder=$1 deb
    shift
    download "$@"
    for deb in "$work"/debs/*.deb; do
        dpkg-deb -x "$deb" "$folder"
    done
}
