# Captures hacktv's bars in both standards, from $COMPOSITE and from the S-video pair on $LUMA.
set -e
exec 3</dev/video0

# capture NAME STANDARD INPUT
capture() {
    v4l2-ctl --set-input "$3" --set-standard "$2" --set-fmt-video pixelformat=YUYV
    v4l2-ctl --stream-mmap --stream-no-query --stream-skip 10 --stream-count 2 --stream-to "$1.yuyv"
}

for standard in pal ntsc; do
    control unplug
    control plug "$COMPOSITE" $standard.s16 --rate 27M --loop
    capture $standard-composite $standard 0
    control unplug
    control plug "$LUMA" $standard-y.s16 --chroma $standard-c.s16 --format s16 --rate 27M --loop
    capture $standard-svideo $standard 1
done
dmesg >dmesg.txt
