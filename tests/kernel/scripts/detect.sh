# Asks the driver which standard is on $COMPOSITE.
set -e
for standard in ntsc pal; do
    control plug "$COMPOSITE" $standard.s16 --rate 27M --loop
    sleep 0.3
    v4l2-ctl --get-detected-standard >$standard.txt
done
