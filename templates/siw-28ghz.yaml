# A 4x4 array at 28 GHz in plain SIW: an ordinary two-layer board.
version: 1
frequency: 28 GHz
technology: siw
guide: { width: 5.05 }
stackup:
  m1: 35 um
  core1: { material: RT/duroid 5880, thickness: 20 mil, permittivity: 2.2, lossTangent: 0.0009 }
  m2: 35 um
