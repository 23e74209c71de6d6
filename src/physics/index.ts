/** The closed forms that the library offers, as `closedForms`. */

export { airFilledCutoff, wallShift } from './air-filled.js';
export { arrayFactor, beamAngle, gratingLobes } from './array.js';
export { butlerPhases, butlerSteps } from './butler.js';
export {
  cutoffFrequency,
  dielectricLoss,
  guideImpedance,
  guideWavelength,
  lowestModes,
  wallLoss,
  waveImpedance,
  wavelength,
} from './guide.js';
export { microstripLine, microstripWidth } from './microstrip.js';
export { shortSlot, te30Cutoff } from './short-slot.js';
export { siwEffectiveWidth, siwRowSpacing, viaLimits } from './siw.js';
export { placeSlots } from './slots.js';
export { idealStubShifter } from './stub-shifter.js';
export { junctionWidthRange, tJunction } from './t-junction.js';
export { designStubShifter, stubShifterResponse } from './t-junction-shifter.js';
