version: 1
name: via
revision: A
frequency: 60
band: [59, 61]
technology: afsiw-via
part: array
targets:
  phaseError: 5
  imbalance: 0.6
  reflection: -22
  loss: 0.5
tuning:
  seed: 1
  maxLength: null
  minStep: 0.025
  wallError: 0
guide:
  width: 2.8
  length: 19.99
matrix:
  order: 4
  pitch: 3.95
  coupler:
    length: 10.646
    opening: 4.528
    steps:
      - {width: 6.52, length: 9.643}
      - {width: 6.899, length: 7.64}
      - {width: 5.85, length: 3.425}
  crossover:
    length: 17.83
    opening: 9.906
    steps:
      - {width: 6.65, length: 16.827}
      - {width: 6.899, length: 14.824}
      - {width: 6.674, length: 9.404}
      - {width: 6.245, length: 2.063}
      - {width: 6.152, length: 1.279}
  shifters:
    outer45:
      kind: stepped
      align: outward
      steps:
        - {width: 4.533, length: 16.823}
        - {width: 4.559, length: 16.148}
        - {width: 2.951, length: 7.403}
        - {width: 4.716, length: 4.976}
    outer0:
      kind: stepped
      align: outward
      steps:
        - {width: 2.919, length: 15.466}
        - {width: 4.804, length: 11.336}
        - {width: 3.473, length: 1.202}
  fanIn: null
array:
  slots: 4
  taper: uniform
  sideLobe: 25
  pitch: 3.95
  slotLength: 1.85
  slotWidth: 0.2
  offset: 0.199
  spacing: 4.77
  shortDistance: 2.39
  lead: 5
  isolation: vias
  isolationWidth: 0.5
feed:
  lineWidth: 0.28
  slotLength: 1.43
  slotWidth: 0.2
  slotInset: 0.2
  stubLength: 0.26
  length: 3.7
  step:
    height: 0.45
    length: 2.02
  taper: null
fanout:
  pitch: 14
  radius: 2
  clearance: 1
  minLength: 0
launch:
  kind: end-launch
  connector:
    series: "1.85 mm"
    bodyWidth: 12.7
    bodyDepth: 5.6
    holeDiameter: 1.98
    holeSpacing: 9.53
    holeSetback: 2.79
    padWidth: 0.29
    gap: 0.25
    edgeGap: 0.05
  probe:
    pitch: 0.25
    padWidth: 0.15
    gap: 0.1
    padLength: 0.4
vias:
  diameter: 0.25
  pitch: 0.4
  offset: 0.3
board:
  margin: 7
  cornerRadius: 2
  mountingHole: 2.7
  toolingHole: 2
  fiducial: 1
  vent: 0.2
  stitchPitch: 4
stackup:
  m1: 0.048
  core1:
    material: Low-loss laminate
    thickness: 0.127
    permittivity: 3.16
    lossTangent: 0.004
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
