# The guest's files: Debian's programs, from the cache, and then this run's own.

PACKAGES=(v4l-utils busybox-static i2c-tools)
PROGRAMS=(busybox v4l2-ctl v4l2-compliance media-ctl i2cdetect i2cdump i2cget i2cset i2ctransfer)

# Prints the packages, and the libraries that they need.
with_libraries() {
    local all more
    all=$(printf '%s\n' "$@" | sort)
    while more=$({ echo "$all" && depends $all | grep ^lib; } | sort -u) && [ "$more" != "$all" ]; do
        all=$more
    done
    echo "$all"
}

# add_program NAME FOLDER: copies it from $work/packages, and its libraries to lib/.
add_program() {
    local file library
    [ ! -e "$2/$1" ] || return 0
    file=$(find "$work/packages" -name "$1" -regex '.*/\(s?bin\|aarch64-linux-gnu\)/[^/]*' -print -quit)
    cp -L "$file" "$2/$1"
    for library in $(aarch64-linux-gnu-readelf -d "$2/$1" | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p'); do
        add_program "$library" "$work/base/lib"
    done
}

# The same files give the same bytes, and so the guest the same times.
archive() {
    (cd "$1" && find . -exec touch -h -d @0 {} + &&
        find . -print0 | sort -z | cpio --quiet -0 -o -H newc -R 0:0 --reproducible)
}

fetch_programs() {
    local program
    open_apt
    unpack "$work/packages" $(with_libraries "${PACKAGES[@]}" | sort -r)
    mkdir -p "$work"/base/{bin,lib}
    for program in "${PROGRAMS[@]}"; do
        add_program "$program" "$work/base/bin"
    done
    ln -s bin "$work/base/sbin"
    archive "$work/base" >"$new/programs.cpio"
}

make_initrd() {
    local root=$work/root
    cached "programs-$(echo "${PROGRAMS[*]}" | digest)" fetch_programs
    mkdir -p "$root"/{dev,proc,sys,tmp,host}
    cp -r "$guest/root/." "$root"
    chmod 755 "$root/init" "$root"/bin/*
    [ ! -f "$work/script" ] || cp "$work/script" "$root"
    [ ${#copies[@]} = 0 ] || cp -rL -t "$root/host" -- "${copies[@]}"
    chmod -R u+w "$root"
    [ "$(du -sm "$root" | cut -f1)" -le 256 ] ||
        fail "--copy and --module give more than the guest's limit of 256 MiB"
    { cat "$entry/programs.cpio" && archive "$root"; } >"$work/initrd"
}
