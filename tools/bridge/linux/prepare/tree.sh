# The device tree: the machine, and then the user's part or the chip's default.

preprocess_tree() {
    aarch64-linux-gnu-gcc -E -x assembler-with-cpp -nostdinc -undef -D__DTS__ \
        -DTVPEMU_ADDRESS="$address" -I "$guest/trees" -I "$(kernel_source)/include" "$1" |
        sed -E 's,/(dts-v1|plugin)/ *;,,'
}

make_tree() {
    [[ $dts != *.dtb && $dts != *.dtbo ]] ||
        fail "--dts takes source; 'dtc -O dts $dts' turns a compiled tree back into that"
    preprocess_tree "$dts" >"$work/part.dts" || fail "cannot preprocess $dts"
    {
        cat "$guest/trees/machine.dtsi"
        grep -q '"tvpemu,i2c"' "$work/part.dts" || preprocess_tree "$guest/trees/tvpemu.dtsi"
        cat "$work/part.dts"
    } >"$work/board.dts"
    dtc -q -i "$(dirname "$dts")" -O dtb -o "$work/board.dtb" "$work/board.dts" ||
        fail "cannot compile $dts; 'tvpemu linux --print-dts' shows a tree to start from"
}

# Those of the user's devices. A connector is only there for the decoder to look at.
list_compatibles() {
    dtc -q -O dts "$work/board.dtb" | sed -n 's/^\s*compatible = \(.*\);/\1/p' |
        sed -E 's/\\0|", "/\n/g; s/"//g' | grep -vE '^(arm|linux|tvpemu),|-connector$' | sort -u
}
