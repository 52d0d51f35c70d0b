/* For `shell`: the simulators, with the installation that mk/parts/hdl.mk makes. */
#ifndef TESTS_HDL_SIMULATORS_H
#define TESTS_HDL_SIMULATORS_H

/* Sanitized libraries need the sanitizer loaded first, and no simulator frees all that it has. */
#define WITH_SIMULATORS                                                                            \
    "ulimit -c 0; export PKG_CONFIG_PATH=$BUILD/hdl/prefix/lib/pkgconfig;"                         \
    "where() { pkg-config --variable=$1 tvpemu-hdl; }; hdl=$(where hdldir);"                       \
    "host() { LD_PRELOAD=" SANITIZER_RUNTIME " ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=0 "     \
    "\"$@\"; };"                                                                                   \
    "icarus() { iverilog -g2005 -s $1 -o bench.vvp $2 $hdl/verilog/*.v &&"                         \
    " host vvp -n -M $(where vpidir) -m tvpemu bench.vvp ${@:3}; };"                               \
    "vhdl() { ghdl -a --std=$1 $hdl/vhdl/tvpemu.vhd $3 &&"                                         \
    " LD_LIBRARY_PATH=$(where libdir) host /usr/bin/ghdl-mcode -r --std=$1 $2 ${@:4}; };"

#endif
