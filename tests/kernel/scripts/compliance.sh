# The media device stands for the whole graph: the video node and the subdevice too.
v4l2-compliance --device /dev/video0 --streaming=10 >video.txt 2>&1
v4l2-compliance --media-device /dev/media0 >graph.txt 2>&1
dmesg >dmesg.txt
