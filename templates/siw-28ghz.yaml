# A 4x4 array at 28 GHz in plain SIW: an ordinary two-layer board.
version: 1
frequency: 28 GHz
technology: siw
guide: { width: 5.05 }
stackup:
  m1: 35 um
  core1: { material: RT/duroid 5880, thickness: 20 mil, permittivity: 2.2, lossTangent: 0.0009 }
  m2: 35 um

# Bare numbers are mm and GHz. The sizes below are pinned to the keys above. After changing one of those, run
# `afsiw tune` for the matrix, and delete array and feed to have them sized again.
matrix:
  order: 4
  coupler:
    length: 9.219
    opening: 6.328
    steps:
      - { width: 9.793, length: 7.451 }
      - { width: 8.759, length: 3.833 }
      - { width: 9.016, length: 1.858 }
      - { width: 9.077, length: 0.696 }
  crossover:
    length: 28.346
    opening: 12.994
    steps:
      - { width: 8.496, length: 26.815 }
      - { width: 8.009, length: 20.01 }
      - { width: 8.618, length: 14.117 }
      - { width: 9.322, length: 8.676 }
      - { width: 9.269, length: 0.868 }
  shifters:
    outer45:
      kind: stepped
      align: outward
      steps:
        - { width: 6.551, length: 26.816 }
        - { width: 3.979, length: 13.789 }
        - { width: 6.821, length: 6.125 }
    outer0:
      kind: stepped
      align: outward
      steps:
        - { width: 6.476, length: 26.743 }
        - { width: 4.436, length: 16.355 }
        - { width: 3.856, length: 12.661 }
        - { width: 6.519, length: 6.594 }

# The antenna and the feed were tuned in openEMS.
array:
  slots: 4
  pitch: 5.284
  slotLength: 4.07
  slotWidth: 0.29
  offset: 0.286
  spacing: 4.82
  shortDistance: 3.4
  lead: 7.22
  isolation: none

feed:
  lineWidth: 1.59
  length: 4.9
  taper: { width: 1.82, length: 1.15 }
