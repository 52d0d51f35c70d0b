# The guest's kernel. find_kernel sets $release, $image, $headers, and $stock, which is a root
# that holds its modules for modprobe.

# A package such as linux-image-arm64 only names the newest kernel.
pin_package() {
    open_apt
    { depends "$1" | grep -m 1 '^linux-image-[0-9]' || echo "$1"; } >"$new/package"
    apt-cache -c "$work/apt.conf" show "$(<"$new/package")" >/dev/null 2>&1 ||
        fail "apt has no $1 for arm64; the guest needs the machine's apt sources to offer" \
            "Debian's arm64 packages, or APT_CONFIG to name a configuration that does"
}

fetch_kernel() {
    open_apt
    unpack "$new" "$1"
}

unpack_kernel() {
    local deb
    say "unpacking $1"
    dpkg-deb -x "$1" "$new" || fail "--kernel: $1 is not a Debian package"
    # make bindeb-pkg leaves the headers beside the kernel.
    for deb in "$(dirname "$1")/linux-headers-$(dpkg-deb -f "$1" Package | cut -d- -f3-)"_*.deb; do
        [[ $(dpkg-deb -f "$deb" Depends) == *linux-kbuild* ]] || dpkg-deb -x "$deb" "$new"
    done
}

# The kernel's build tools run here, so they are for this machine.
fetch_headers() {
    local package=linux-headers-$release packages
    open_apt
    packages=$(depends "$package" | grep -E '^linux-(headers|kbuild)-' |
        sed "/kbuild/s/\$/:$(dpkg --print-architecture)/") ||
        fail "the guest's module is built against the kernel's headers, and there are none for" \
            "$release; give --kernel its build folder, or put $package's .deb beside it"
    unpack "$new" "$package" $packages
}

use_debians_headers() {
    cached "headers-$release" fetch_headers
    headers=$entry/usr/src/linux-headers-$release
}

find_default_headers() {
    cached name-linux-image-arm64 pin_package linux-image-arm64
    release=$(cut -d- -f3- "$entry/package")
    use_debians_headers
}

# Sets $root to the folder that --kernel stands for.
find_root() {
    kernel=${kernel:-linux-image-arm64}
    if [ -d "$kernel" ]; then
        root=$(realpath "$kernel")
    elif [[ $kernel == *.deb && -f $kernel ]]; then
        cached "kernel-$(digest <"$kernel")" unpack_kernel "$kernel"
        root=$entry
    elif [ -f "$kernel" ]; then
        root=$(realpath "$kernel")
        root=${root%/boot/*}
        root=${root%/arch/arm64}
    elif [[ $kernel == linux-image-* && $kernel != */* && $kernel != *.deb ]]; then
        cached "name-$kernel" pin_package "$kernel"
        cached "$(<"$entry/package")" fetch_kernel "$(<"$entry/package")"
        root=$entry
    else
        fail "--kernel: cannot find $kernel"
    fi
}

# A kernel that was installed in $root, with boot/ and lib/modules/.
read_installed_kernel() {
    local folder file
    modules_in=$(printf '%s\n' "$root"/{,usr/}lib/modules/*/ | sort -V | tail -n 1)
    release=$(basename "$modules_in")
    for file in "$root"/boot/{Image,vmlinuz,"Image-$release","vmlinuz-$release"}; do
        [ ! -f "$file" ] || image=$file
    done
    [ -n "$release" ] && [ -n "${image:-}" ] ||
        fail "--kernel: $kernel is not a whole kernel; give a .deb, the folder in which an arm64" \
            "kernel was built, or one with boot/vmlinuz and lib/modules/RELEASE"
    [ "$(head -c 60 <(gzip -dcf "$image") | tail -c 4 | tr -cd A-Za-z)" = ARMd ] ||
        fail "--kernel: $image is not an arm64 kernel image"
    for folder in "$modules_in/build" "$root/usr/src/linux-headers-$release"; do
        [ ! -f "$folder/Module.symvers" ] || headers=$(realpath "$folder")
    done
    [ -n "${headers:-}" ] || use_debians_headers
}

list_stock_modules() {
    find "$modules_in/" \( -name '*.ko' -o -name '*.ko.[gxz]*' \) -type f "$@"
}

index_modules() {
    local folder=$new/lib/modules/$release list
    mkdir -p "$folder"
    list_stock_modules -exec ln -sft "$folder" {} +
    for list in modules.{builtin,builtin.modinfo,order}; do
        cp "$modules_in/$list" "$folder" 2>/dev/null || : >"$folder/$list"
    done
    depmod -b "$new" "$release"
}

find_kernel() {
    local root modules_in
    find_root
    if [ -f "$root/arch/arm64/boot/Image" ] && [ -f "$root/Module.symvers" ]; then
        release=$(<"$root/include/config/kernel.release")
        image=$root/arch/arm64/boot/Image headers=$root modules_in=$root
    else
        read_installed_kernel
    fi
    require_plain_path "$headers" "move the kernel"
    cached "index-$(list_stock_modules -printf '%p %s %T@\n' | digest)-$release" index_modules
    stock=$entry
}

# Prints the folder of the kernel's makefile and include/. Debian shares it between kernels, and
# names it by the path at which it would be installed.
kernel_source() {
    local source
    source=$(sed -n 's,^include \(/.*\)/Makefile$,\1,p' "$headers/Makefile")
    if [ -n "$source" ] && [ -d "$headers/../${source##*/}" ]; then
        realpath "$headers/../${source##*/}"
    else
        echo "${source:-$headers}"
    fi
}

print_clang_flags() {
    local source
    source=$(kernel_source)
    echo --target=aarch64-linux-gnu -std=gnu11 -nostdinc -O2 -D__KERNEL__ -DMODULE \
        -DKBUILD_MODNAME='"module"' -DKASAN_SHADOW_SCALE_SHIFT=3 \
        -Wall -Wextra -Wconversion -Wno-pointer-sign
    printf -- '-isystem %s\n' "$source"/{arch/arm64/,}include{,/uapi} \
        "$headers"/{arch/arm64/,}include{,/generated,/generated/uapi}
    printf -- '-include linux/%s.h\n' compiler-version kconfig compiler_types
}
