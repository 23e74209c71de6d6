# An 8x8 array at 60 GHz: eight beams.
version: 1
frequency: 60 GHz
band: [59, 61]
technology: afsiw-paste
guide: { width: 3.15 }
matrix: { order: 8 }
array: { pitch: 3.95 }
