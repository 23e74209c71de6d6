version: 1
name: siw
revision: A
frequency: 28
band: [27.3, 28.7]
technology: siw
part: array
targets:
  phaseError: 5
  imbalance: 0.6
  reflection: -22
  loss: 1.3
tuning:
  seed: 3
  maxLength: null
  minStep: 0.025
  wallError: 0
guide:
  width: 5.05
  length: 28.87
matrix:
  order: 4
  pitch: 5.3092
  coupler:
    length: 11.746
    opening: 6.35
    steps:
      - {width: 9.858, length: 7.473}
      - {width: 8.69, length: 3.781}
      - {width: 9.028, length: 2.046}
  crossover:
    length: 28.504
    opening: 13.118
    steps:
      - {width: 8.468, length: 26.367}
      - {width: 8.035, length: 18.568}
      - {width: 8.286, length: 14.241}
      - {width: 8.95, length: 11.995}
      - {width: 9.358, length: 7.427}
  shifters:
    outer45:
      kind: stepped
      align: outward
      steps:
        - {width: 6.727, length: 27.057}
        - {width: 3.99, length: 13.648}
        - {width: 6.592, length: 6.103}
    outer0:
      kind: stepped
      align: outward
      steps:
        - {width: 7.041, length: 24.194}
        - {width: 4.895, length: 11.478}
        - {width: 3.904, length: 9.456}
  fanIn: null
array:
  slots: 4
  taper: uniform
  sideLobe: 25
  pitch: 5.3092
  slotLength: 4.09
  slotWidth: 0.29
  offset: 0.28
  spacing: 4.81
  shortDistance: 3.34
  lead: 7.22
  isolation: none
  isolationWidth: 0.5
feed:
  lineWidth: 1.59
  slotLength: 4.06
  slotWidth: 0.29
  slotInset: 0.25
  stubLength: 1.92
  length: 4.9
  step: null
  taper:
    width: 2.15
    length: 1.03
fanout:
  pitch: 14
  radius: 4.77
  clearance: 1.59
  minLength: 0
launch:
  kind: end-launch
  connector:
    series: "2.92 mm"
    bodyWidth: 12.7
    bodyDepth: 5.6
    holeDiameter: 1.98
    holeSpacing: 9.53
    holeSetback: 2.79
    padWidth: 1.22
    gap: 0.25
    edgeGap: 0.05
  probe:
    pitch: 0.25
    padWidth: 0.15
    gap: 0.1
    padLength: 0.4
vias:
  diameter: 0.35
  pitch: 0.56
  offset: 0.1296
board:
  margin: 7
  cornerRadius: 2
  mountingHole: 2.7
  toolingHole: 2
  fiducial: 1
  vent: 0.2
  stitchPitch: 4
stackup:
  m1: 0.035
  core1:
    material: "RT/duroid 5880"
    thickness: 0.508
    permittivity: 2.2
    lossTangent: 0.0009
  m2: 0.035
  pp1:
    material: Prepreg
    thickness: 0.0762
    permittivity: 4.1
    lossTangent: 0.016
  m3: 0.042
  core2:
    material: FR-4
    thickness: 0.508
    permittivity: 4.1
    lossTangent: 0.016
  m4: 0.042
  pp2:
    material: Prepreg
    thickness: 0.0762
    permittivity: 4.1
    lossTangent: 0.016
  m5: 0.035
  core3:
    material: FR-4
    thickness: 0.127
    permittivity: 4.1
    lossTangent: 0.016
  m6: 0.048
  conductivity: 58000000
  wallOffset: 0
  roughness: 0
process:
  shop: null
  routerDiameter: 0.8
  slotRouterDiameter: 0.5
  cavity: depth-routed
  plating: 0.025
  minDrill: 0.2
  minHoleGap: 0.1
  minHoleToCavity: 0.15
  minHoleToEdge: 0.25
  maxAspectRatio: 10
  minRing: 0.1
  minTrace: 0.1
  minSpace: 0.1
  minWeb: 0.8
  maxFingerRatio: 10
  maxLidRatio: 60
  registration: 0.075
  minSeal: 0.3
  pasteKeepBack: 0.1
  edgeClearance: 0.25
  innerEdgeClearance: 0.4
waivers: []
