# A 4x4 array for the whole 57 to 64 GHz band, in a guide wide enough to forgive errors of width.
version: 1
frequency: 60.5 GHz
band: [57, 64]
technology: afsiw-paste
targets: { phaseError: 10, imbalance: 1.2, reflection: -18, loss: 0.6 }
tuning: { maxLength: 65 }
guide: { width: 3.15 }
array: { pitch: 3.95 }
