# Sourced by the preview's tests: a display of their own, a keyboard, and a look at the screen.
set -eu -o pipefail

WIDTH=1240 HEIGHT=760
Xvfb -displayfd 3 -screen 0 ${WIDTH}x${HEIGHT}x24 -fbdir . -nolisten tcp -noreset 3>display 2>xvfb.log &
server=$! program=
trap 'kill $program $server 2>/dev/null || true; wait' EXIT

# Repeats a command until it succeeds.
await() {
    local limit=$((SECONDS + ${PATIENCE:-120}))
    until "$@"; do
        ((SECONDS < limit)) || { echo "gave up on: $*" >&2; cat log >&2; exit 1; }
        sleep 0.1
    done
}

await test -s display
export DISPLAY=":$(cat display)"
size=$(stat -c %s Xvfb_screen0)
unset SDL_VIDEODRIVER WAYLAND_DISPLAY

# Runs tvpemu, or $HOST, until its window is drawn and has the keyboard.
start() {
    "${HOST:-tvpemu}" "$@" 2>log &
    program=$!
    await shows 2 2 0e1116
    window=$(xdotool search --onlyvisible --name '^tvpemu$')
    xdotool windowfocus --sync "$window"
}

press() { xdotool key "$@"; }

quit() {
    press q
    wait $program || { cat log >&2; exit 1; }
    program=
}

# shows X Y RRGGBB: whether that pixel is within 6 of that colour. Pixels end Xvfb's file.
shows() {
    local pixel i
    read -ra pixel < <(od -An -tu1 -N3 -j $((size - 4 * (WIDTH * (HEIGHT - $2) - $1))) Xvfb_screen0)
    for i in 0 1 2; do
        (((pixel[i] - (0x$3 >> 8 * i & 255)) ** 2 <= 36)) || return 1
    done
}

# shows_bars LEFT RIGHT Y: whether the eight bars run from LEFT to RIGHT.
shows_bars() {
    local bar=0 colour width=$(($2 - $1))
    for colour in ffffff bfbf00 00bfbf 00bf00 bf00bf bf0000 0000bf 000000; do
        shows $(($1 + (5 * bar + 1) * width / 40)) "$3" $colour || return 1
        shows $(($1 + (5 * bar + 4) * width / 40)) "$3" $colour || return 1
        bar=$((bar + 1))
    done
}

screenshot() {
    tail -c $((4 * WIDTH * HEIGHT)) Xvfb_screen0 |
        ffmpeg -v error -y -f rawvideo -pix_fmt bgr0 -s ${WIDTH}x$HEIGHT -i - -pix_fmt rgb24 "$1"
}
