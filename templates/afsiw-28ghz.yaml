# A 4x4 air-filled array at 28 GHz, on thicker cores that keep the proportions of the 60 GHz board.
version: 1
frequency: 28 GHz
technology: afsiw-paste
guide: { width: 6.75 }
stackup:
  core1: { thickness: 10 mil }
  core2: { thickness: 50 mil }
  core3: { thickness: 10 mil }
