export type * from './model.js';
export { type ModelOptions, modelOf } from './model-of.js';
export { scopesOf } from './scope.js';
