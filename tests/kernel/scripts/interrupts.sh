# While the chip streams PAL, takes its signal away and gives it back.
set -e
v4l2-ctl --set-standard pal --stream-mmap --stream-no-query 2>/dev/null &
stream=$!
sleep 0.3

interrupts() {
    awk '/tvp5150/ { print $2 }' /proc/interrupts
}

# change NAME LINE
change() {
    before=$(interrupts)
    timeout 1 v4l2-ctl --wait-for-event source_change >"$1.txt" &
    sleep 0.1
    control "$2"
    wait $!
    sleep 0.2
    echo "$(($(interrupts) - before)) interrupt" >>"$1.txt"
    v4l2-ctl --get-detected-standard >>"$1.txt"
}

change loss 'fault signal-lost on'
change lock 'fault signal-lost off'
kill $stream
wait
