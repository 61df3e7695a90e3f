export * from "./cart.js";
export * from "./money.js";
