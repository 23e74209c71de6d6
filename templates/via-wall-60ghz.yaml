# The 4x4 array at 60 GHz, with its walls closed by prepreg and through vias.
#
# Bare numbers are mm and GHz. Sizes are those of the finished, plated board.
version: 1
frequency: 60 GHz
band: [59, 61]
technology: afsiw-via

guide:
  width: 2.8

matrix:
  order: 4
  coupler:
    length: 10.6
    opening: 4.58
    steps:
      - { width: 5.79, length: 2.22 }
  crossover:
    length: 17.9
    opening: 9.62
    steps:
      - { width: 6.68, length: 13.5 }
      - { width: 5.68, length: 0.8 }
  shifters:
    outer45:
      kind: stub
      width: 4.0
      shoulder: 5.6
      stubWidth: 4.0
      stubDepth: 2.5
    outer0:
      kind: stub
      width: 4.2
      shoulder: 4.1
      stubWidth: 3.0
      stubDepth: 1.8

array:
  slots: 4
  pitch: 3.95
  slotLength: 1.95
  slotWidth: 0.2
  offset: 0.15
  spacing: 5.53
  shortDistance: 2.77
  lead: 5
  isolation: vias # the web holds two via rows, and has no room for a routed slot

feed:
  lineWidth: 0.28
  slotLength: 1.9
  slotWidth: 0.2
  slotInset: 0.5
  stubLength: 0.75
  length: 4.1
  step: null

fanout:
  pitch: 14
  radius: 2
  clearance: 1

launch:
  kind: end-launch

vias:
  diameter: 0.25
  pitch: 0.4 # a maximum
  offset: 0.3

process:
  routerDiameter: 0.8
  cavity: depth-routed
  plating: 25 um
