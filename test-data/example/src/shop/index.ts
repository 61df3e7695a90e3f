export * from "./cart";
export { type Cents, formatPrice as format } from "./money";
