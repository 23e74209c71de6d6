# A 4x4 air-filled array at 77 GHz, with pads for a probe.
version: 1
frequency: 77 GHz
technology: afsiw-paste
guide: { width: 2.45 }
