set -e
v4l2-ctl --set-standard "$STANDARD" --stream-mmap --stream-no-query --stream-skip 5 \
    --stream-count 100 --stream-to motion.uyvy
