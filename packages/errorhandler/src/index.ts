export { ArmourError, isArmourError } from "./armour-error.js";
export { ErrorHandler } from "./error-handler.js";
export { type Wipeable, wipe } from "./wipe.js";
