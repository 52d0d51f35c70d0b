# The guest's modules: the board's, the user's, and those of the kernel that they need.

# The files that a module's build can read.
list_sources() {
    find -L . -name '.?*' -prune -o -type f ! -name '*.mod.c' \( -name '*.[chS]' -o -name '*.inc' -o \
        -name '*.mk' -o -name '*_shipped' -o -name Makefile -o -name Kbuild \) -print0 | sort -z
}

# For a folder with no makefile. Each file with a licence is a module, and the others are parts of
# it if there is just one.
write_kbuild() {
    local files=(*.c) mains=()
    [ ${#files[@]} -gt 0 ] || fail "--module: $1 has no C files and no makefile with obj-m"
    mapfile -t mains < <(grep -l MODULE_LICENSE "${files[@]}" || true)
    [ ${#mains[@]} -gt 0 ] || fail "--module: no file in $1 has MODULE_LICENSE"
    echo "obj-m := ${mains[*]/%.c/.o}"
    if [ ${#mains[@]} = 1 ] && [ ${#files[@]} -gt 1 ]; then
        ln -s "${mains[0]}" "${mains[0]%.c}.main.c"
        echo "${mains[0]%.c}-y := ${files[*]/%.c/.o}" | sed "s/ ${mains[0]%.c}\.o/ ${mains[0]%.c}.main.o/"
    fi
}

# compile NAME: builds $work/build, and keeps its modules. A makefile from the kernel's own tree
# waits for its CONFIG_ option.
compile() {
    local build=$work/build options found
    say "building $1 for Linux $release"
    grep -qs '^\s*obj-' "$build"/{Kbuild,Makefile} || (cd "$build" && write_kbuild "$1" >Kbuild) || exit
    options=$(cat "$build"/[K]build "$build"/[M]akefile | sed -n 's/^\s*obj-$(\(CONFIG_\w*\)).*/\1=m/p')
    (cd "$build" && env -i PATH="$PATH" PWD="$build" make -s -j"$(nproc)" -C "$headers" \
        -f "$(kernel_source)/Makefile" M="$build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
        CC=aarch64-linux-gnu-gcc KCFLAGS="-g0 -fmacro-prefix-map=$build/=" \
        CONFIG_DEBUG_INFO_BTF_MODULES= $options modules 2>&1) |
        folder=$2 build=$build awk '{ while (at = index($0, ENVIRON["build"]))
            $0 = substr($0, 1, at - 1) ENVIRON["folder"] substr($0, at + length(ENVIRON["build"])) } 1' >&2 ||
        fail "cannot build $1 for Linux $release"
    found=$(find "$build" -name '*.ko' -exec cp -t "$new" {} + -print)
    [ -n "$found" ] || fail "building $1 gave no module; its makefile needs a line such as obj-m += NAME.o"
}

# build NAME FOLDER [FILE]: sets $entry to a folder of the modules that the source makes. The
# source is copied, so the user's folder gains nothing.
build() {
    local key
    rm -rf "$work/build" && mkdir "$work/build"
    (cd "$2" && list_sources | xargs -0r cp --parents --no-preserve=mode -t "$work/build")
    [ $# -lt 3 ] || find "$work/build" -type f ! -name '*.h' ! -path "$work/build/$3" -delete
    key=$({
        cd "$work/build" && list_sources | xargs -0r sha256sum
        stat -c '%n %Y' "$headers"/{.config,Module.symvers}
    } | digest)
    cached "module-$key" compile "$1" "${2%/}"
}

# Debian does not build this driver.
fetch_tvp514x() {
    open_apt
    download "$1"
    say "taking tvp514x out of $1"
    # tar stops at the last of these, and so breaks the pipes before it.
    { dpkg-deb --fsys-tarfile "$work"/debs/*.deb | tar -xO "./usr/src/$1.tar.xz" | xz -d || true; } 2>/dev/null |
        tar -x --occurrence --strip-components=4 -C "$new" "$1"/drivers/media/i2c/tvp514x{.c,_regs.h}
}

module_name() {
    local name=${1##*/}
    name=${name%%.ko*}
    echo "${name//-/_}"
}

# place FILE: the guest's modprobe is spared the unpacking.
place() {
    local to=$placed/$(module_name "$1").ko
    case $1 in
    *.xz) xz -dc "$1" ;;
    *.gz) gzip -dc "$1" ;;
    *.zst) zstd -qdc "$1" ;;
    *) cat "$1" ;;
    esac >"$to"
}

ask_modprobe() {
    modprobe -C /dev/null -d "$stock" -S "$release" "$@" 2>/dev/null
}

# place_stock NAME: with all that it needs, but for what is there already.
place_stock() {
    local needs action file rest
    needs=$(ask_modprobe --show-depends "$1") || return
    while read -r action file rest; do
        [ "$action" != insmod ] || [ -f "$placed/$(module_name "$file").ko" ] || place "$file"
    done <<<"$needs"
}

place_own() {
    local built
    built=$(modinfo -F vermagic "$(realpath "$1")" 2>/dev/null) && [ -n "$built" ] ||
        fail "--module: $1 is not a kernel module"
    [[ $built == "$release "*aarch64* ]] ||
        fail "--module: $1 was built for '${built% }', and the guest runs $release on aarch64; give" \
            "--module the folder of its source, or give its kernel with --kernel"
    place "$1"
    own+=("$(module_name "$1")")
}

place_built() {
    local file
    build "$@"
    for file in "$entry"/*.ko; do
        place_own "$file"
    done
}

# place_wanted WORD, as given to --module.
place_wanted() {
    if [ -d "$1" ]; then
        place_built "$1" "$1"
    elif [[ $1 == *.c ]]; then
        place_built "$1" "$(dirname "$1")" "${1##*/}"
    elif [ -e "$1" ]; then
        place_own "$1"
    elif place_stock "$1"; then
        own+=("$(module_name "$1")")
    elif [ "$1" = tvp514x ]; then
        local package=linux-source-$(cut -d. -f1,2 <<<"$release")
        cached "tvp514x-$package" fetch_tvp514x "$package"
        place_built tvp514x "$entry"
    else
        fail "--module: $1 is no file or folder, and Linux $release has no module of that name"
    fi
}

# Sorts the kernel's modules for the tree's devices into $helpers and $drivers, for the decoder.
match_tree() {
    local compatible name found
    for compatible in $(list_compatibles); do
        found=$({ ask_modprobe -R "of:NnodeT(null)C$compatible" || true; } | sort -u)
        [[ -n $found || $compatible != ti,tvp514[67]* ]] || drivers+=(tvp514x)
        for name in $found; do
            if [[ $(realpath -q "$(modinfo -b "$stock" -k "$release" -n "$name")") == */media/* ]]; then
                drivers+=("$name")
            else
                helpers+=("$name")
            fi
        done
    done
}

add_modules() {
    local placed=$work/root/lib/modules/$release helpers=(i2c-dev) drivers=() own=() name file
    mkdir -p "$placed" "$work/root/etc"
    match_tree
    [ ${#modules[@]} = 0 ] || drivers=("${modules[@]}")
    for name in "${drivers[@]}"; do
        place_wanted "$name"
    done
    build "the board's module" "$guest/module"
    place "$entry/tvpemu.ko"
    for name in "${helpers[@]}" $(modinfo -F depends "$placed"/*.ko | tr , '\n' | sort -u); do
        [ -f "$placed/${name//-/_}.ko" ] || place_stock "$name" ||
            fail "Linux $release lacks the module $name; docs/linux-kernel.md lists what it needs"
    done
    for file in modules.{builtin,builtin.modinfo,order}; do
        : >"$placed/$file"
    done
    depmod -b "$work/root" "$release"
    [ -n "$probe" ] || { own=() && : >"$work/root/etc/no-probe"; }
    for name in "${helpers[@]//-/_}" "${own[@]}"; do
        [ ! -f "$placed/$name.ko" ] || echo "$name"
    done >"$work/root/etc/modules"
}
